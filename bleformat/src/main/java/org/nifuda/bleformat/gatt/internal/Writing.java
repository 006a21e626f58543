package org.nifuda.bleformat.gatt.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.Spelling;

/** One encoding. */
final class Writing extends Pass {
  private final Map<String, String> given;
  private final List<Part.Place> places;
  private final Set<String> used = new HashSet<>();
  private Octets octets = Octets.EMPTY;
  private String open = "";

  /** Takes fields under their proper names. */
  Writing(Map<String, String> given, List<Part.Place> places) {
    this.given = given;
    this.places = places;
  }

  Optional<String> peek(String name) {
    return Optional.ofNullable(given.get(numbered(name)));
  }

  boolean has(String name) {
    return peek(name).isPresent();
  }

  /** Hands a field's text, without its unit, to an encoder, and names the field in any error. */
  <T> T encode(Slot slot, Function<String, T> encoder) {
    String name = numbered(slot.name());
    used.add(name);
    String text =
        peek(slot.name())
            .or(() -> implied(slot.name()))
            .or(() -> Optional.ofNullable(slot.otherwise()))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        name
                            + " is missing; it takes "
                            + slot.format().takes()
                            + (slot.unit().isEmpty() ? "" : " (" + slot.unit() + ")")));
    try {
      checkUnit(slot, text);
      return encoder.apply(slot.amount(text));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          name + "=" + Spelling.shorten(text) + " " + e.getMessage(), e);
    }
  }

  /** A slot knows only its own unit, and a flag may offer another. */
  private void checkUnit(Slot slot, String text) {
    List<String> units =
        places.stream()
            .filter(place -> place.name().equals(slot.name()))
            .map(place -> place.slot().unit())
            .distinct()
            .toList();
    if (units.size() > 1) {
      Words.Measure measure = Words.Measure.of(text);
      if (!measure.unit().isEmpty() && units.stream().noneMatch(measure::isIn)) {
        throw new IllegalArgumentException("is not a number in " + String.join(" or ", units));
      }
    }
  }

  /** An op code or selector follows from a given field that only one of its words brings. */
  private Optional<String> implied(String selector) {
    return places.stream()
        .filter(place -> has(place.name()) && place.choices().containsKey(selector))
        .filter(place -> places.stream().filter(it -> it.name().equals(place.name())).count() == 1)
        .findFirst()
        .map(place -> place.choices().get(selector));
  }

  /** Adds octets. If they run to the end of the value, nothing may follow them. */
  void put(String name, Octets more, boolean toTheEnd) {
    if (!open.isEmpty()) {
      throw new IllegalArgumentException("a value cannot hold both " + open + " and " + name);
    }
    open = toTheEnd ? name : "";
    octets = octets.concat(more);
  }

  void putSurplus() {
    if (has(Reading.SURPLUS.name())) {
      Reading.SURPLUS.write(this);
      open = "";
    }
  }

  void dropRecord() {
    octets = octets.slice(0, start());
  }

  Octets octets() {
    return octets;
  }

  /** Returns a field that was given and found no place. */
  Optional<String> unused() {
    return given.keySet().stream().filter(name -> !used.contains(name)).findFirst();
  }
}
