package org.nifuda.bleformat.gatt.internal;

import java.util.List;
import java.util.stream.Stream;
import org.nifuda.bleformat.gatt.Datum;

/** Fields that share octets. Reserved bits that are set are kept in a field of their own. */
record BitField(String name, int bits, List<Member> members) implements Part {
  private Slot reserved() {
    return new Slot(name + "Reserved", new Identifier(bits), "", "0", "");
  }

  @Override
  public void read(Reading in) {
    int at = in.at();
    in.take(name, bits / 8)
        .ifPresent(
            octets -> {
              members.forEach(member -> member.read(in, at, octets));
              long stray = Coding.unsigned(octets) & ~Member.mask(members);
              Member.warnOfReserved(stray, in.warner(name, at));
              if (stray != 0) {
                in.add(reserved(), new Datum.Text(Words.hex(stray, bits)), at, octets);
              }
            });
  }

  @Override
  public void write(Writing out) {
    long raw = out.encode(reserved(), this::stray);
    for (Member member : members) {
      raw |= member.write(out);
    }
    out.put(name, Coding.octets(raw, bits), false);
  }

  private long stray(String text) {
    long raw = new Identifier(bits).raw(text);
    if ((raw & Member.mask(members)) != 0) {
      throw new IllegalArgumentException("sets bits that are not reserved");
    }
    return raw;
  }

  @Override
  public Stream<Place> places() {
    boolean full = Member.mask(members) == Coding.mask(bits);
    return Stream.concat(
            members.stream().map(Member::slot), full ? Stream.of() : Stream.of(reserved()))
        .map(Place::new);
  }
}
