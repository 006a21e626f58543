package org.nifuda.bleformat.gatt.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** A field within a bit field, from bit {@code low} up. */
record Member(Slot slot, Coding coding, int low) {
  /** One that is not given is 0, where that is false or a word. */
  static Member of(Slot slot, int low, int bits) {
    if (!(slot.format() instanceof Coding coding) || coding.bits() != bits) {
      throw new IllegalStateException(slot.name() + " does not have " + bits + " bits");
    }
    Datum zero = coding.datum(0, unused -> {});
    return slot.otherwise() != null || zero instanceof Datum.Quantity
        ? new Member(slot, coding, low)
        : new Member(
            new Slot(slot.name(), coding, slot.unit(), zero.toString(), slot.note()), coding, low);
  }

  long mask() {
    return Coding.mask(coding.bits()) << low;
  }

  void read(Reading in, int at, Octets octets) {
    long raw = (Coding.unsigned(octets) & mask()) >> low;
    in.add(slot, coding.datum(raw, in.warner(slot.name(), at)), at, octets);
  }

  long write(Writing out) {
    long raw = out.encode(slot, coding::raw);
    out.remember(slot.name(), coding.datum(raw, unused -> {}));
    return raw << low;
  }

  static long mask(List<Member> members) {
    return members.stream().mapToLong(Member::mask).reduce(0, (one, other) -> one | other);
  }

  static void warnOfReserved(long bits, Consumer<String> warn) {
    if (bits != 0) {
      warn.accept(
          (Long.bitCount(bits) == 1 ? "has reserved bit " : "has reserved bits ")
              + IntStream.range(0, Long.SIZE)
                  .filter(bit -> ((bits >> bit) & 1) == 1)
                  .mapToObj(String::valueOf)
                  .collect(Collectors.joining(", "))
              + " set");
    }
  }
}
