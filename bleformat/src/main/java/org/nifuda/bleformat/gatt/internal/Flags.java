package org.nifuda.bleformat.gatt.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.bleformat.gatt.Datum;

/** A Flags field, and the parts after it, which it governs. */
final class Flags implements Part {
  private static final String NAME = "flags";

  private final Identifier coding;
  private final Slot slot;
  private final List<Member> members;
  private final Part body;
  private final Map<String, List<Place>> forms;
  private final long set;
  private final long clear;

  Flags(int bits, List<Member> members, Part body) {
    this.coding = new Identifier(bits);
    this.slot = new Slot(NAME, coding);
    this.members = members;
    this.body = body;
    this.forms = body.places().collect(Collectors.groupingBy(Place::name));
    this.set = body.places().mapToLong(Place::set).reduce(0, (one, other) -> one | other);
    this.clear = body.places().mapToLong(Place::clear).reduce(0, (one, other) -> one | other);
  }

  @Override
  public void read(Reading in) {
    int at = in.at();
    in.take(NAME, coding.size(0))
        .ifPresent(
            octets -> {
              long raw = Coding.unsigned(octets);
              in.add(slot, new Datum.Text("0x" + Words.hex(raw, coding.bits())), at, octets);
              members.forEach(member -> member.read(in, at, octets));
              Member.warnOfReserved(
                  raw & ~(set | clear | Member.mask(members)), in.warner(NAME, at));
              in.setFlags(raw);
              body.read(in);
            });
  }

  @Override
  public void write(Writing out) {
    boolean stated = out.has(NAME);
    long raw = stated ? out.encode(slot, coding::raw) : inferred(out);
    for (Member member : members) {
      if (!stated) {
        raw |= member.write(out);
      } else if (out.has(member.slot().name()) && member.write(out) != (raw & member.mask())) {
        throw new IllegalArgumentException(
            member.slot().name() + " and flags disagree; leave flags out, and it is worked out");
      }
    }
    out.put(NAME, Coding.octets(raw, coding.bits()), false);
    out.setFlags(raw);
    body.write(out);
  }

  /** A bit that only ever takes fields away, as More Data does, is 1 until one of them is given. */
  private long inferred(Writing out) {
    long ones = 0;
    long absent = clear & ~set;
    for (Map.Entry<String, List<Place>> field : forms.entrySet()) {
      Optional<String> text = out.peek(field.getKey());
      if (text.isPresent()) {
        Place place = choose(field.getValue(), text.get());
        ones |= place.set();
        absent &= ~place.clear();
      }
    }
    return ones | absent;
  }

  /**
   * The unit chooses, and then the first form that fits. A number never changes its unit to fit.
   */
  private static Place choose(List<Place> places, String text) {
    Words.Measure measure = Words.Measure.of(text);
    String unit =
        places.stream()
            .map(place -> place.slot().unit())
            .filter(measure::isIn)
            .findFirst()
            .orElse(places.get(0).slot().unit());
    List<Place> alike = places.stream().filter(place -> place.slot().unit().equals(unit)).toList();
    return alike.stream()
        .filter(place -> place.slot().accepts(text))
        .findFirst()
        .orElse(alike.get(alike.size() - 1));
  }

  @Override
  public Stream<Place> places() {
    return Stream.concat(
        Stream.concat(Stream.of(slot), members.stream().map(Member::slot)).map(Place::new),
        body.places());
  }
}
