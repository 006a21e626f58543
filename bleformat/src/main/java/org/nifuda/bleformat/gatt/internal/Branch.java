package org.nifuda.bleformat.gatt.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Parts that are there only on a condition. */
record Branch(Condition condition, Part body) implements Part {
  /** Whether a branch is taken. */
  sealed interface Condition {}

  /** A bit of the flags has this value. */
  record Bit(int bit, boolean value) implements Condition {}

  /** An earlier field holds one of these words or, unless {@code value}, none of them. */
  record Holds(String name, Set<String> words, boolean value) implements Condition {}

  /** Octets are left, or one of its fields is given. */
  record More() implements Condition {}

  private boolean isTaken(Pass pass, boolean more) {
    if (condition instanceof Bit bit) {
      return pass.flag(bit.bit()) == bit.value();
    }
    return condition instanceof Holds holds
        ? pass.holds(holds.name(), holds.words()) == holds.value()
        : more;
  }

  @Override
  public void read(Reading in) {
    if (isTaken(in, in.left() > 0)) {
      body.read(in);
    }
  }

  @Override
  public void write(Writing out) {
    if (isTaken(out, body.places().anyMatch(place -> out.has(place.name())))) {
      body.write(out);
    }
  }

  @Override
  public Stream<Place> places() {
    return body.places().map(this::narrowed);
  }

  private Place narrowed(Place place) {
    long bit = condition instanceof Bit flag ? 1L << flag.bit() : 0;
    boolean set = condition instanceof Bit flag && flag.value();
    Map<String, String> choices = new HashMap<>(place.choices());
    if (condition instanceof Holds holds && holds.value() && holds.words().size() == 1) {
      choices.put(holds.name(), holds.words().iterator().next());
    } else if (condition instanceof Holds holds && holds.words().equals(Set.of("true"))) {
      choices.put(holds.name(), "false");
    }
    return new Place(
        place.slot(), place.set() | (set ? bit : 0), place.clear() | (set ? 0 : bit), choices);
  }
}
