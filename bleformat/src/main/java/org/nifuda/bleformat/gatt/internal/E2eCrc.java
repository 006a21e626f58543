package org.nifuda.bleformat.gatt.internal;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/**
 * The CRC of all octets before it in its value or record. Another characteristic says whether a
 * device sends it, so it is taken to be there when just two octets are left.
 *
 * @param supported if not empty, the CRC's octets are always there, and are FFFF unless this field
 *     is true
 */
record E2eCrc(String supported) implements Part {
  private static final int UNUSED = 0xFFFF;
  private static final Named STATE =
      new Named(1, new TreeMap<>(Map.of(0L, "none", 1L, "valid")), null);
  private static final Slot SLOT = new Slot("e2eCrc", STATE, "", "none", "");

  /** CRC-CCITT, least significant bit first, from FFFF and with no final XOR. */
  static int of(Octets octets) {
    int crc = 0xFFFF;
    for (int i = 0; i < octets.length(); i++) {
      crc ^= octets.get(i);
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : 0x8408);
      }
    }
    return crc;
  }

  private boolean isOff(Pass pass) {
    return !supported.isEmpty() && pass.holds(supported, Set.of("false"));
  }

  @Override
  public void read(Reading in) {
    if (supported.isEmpty() && in.left() != 2) {
      return;
    }
    int at = in.at();
    int due = isOff(in) ? UNUSED : of(in.taken());
    in.take(SLOT.name(), 2)
        .ifPresent(
            octets -> {
              long sent = Coding.unsigned(octets);
              String state = isOff(in) ? "none" : sent == due ? "valid" : "wrong";
              in.add(SLOT, new Datum.Word(state), at, octets);
              String wrong = "is 0x" + Words.hex(sent, 16) + ", not 0x" + Words.hex(due, 16);
              if (sent != due && isOff(in)) {
                in.warner(SLOT.name(), at).accept(wrong);
              } else if (sent != due) {
                in.spoil(SLOT.name(), at, wrong);
              }
            });
  }

  @Override
  public void write(Writing out) {
    boolean stated = out.has(SLOT.name());
    boolean asked = out.encode(SLOT, E2eCrc::isAsked);
    if (!supported.isEmpty() && stated && asked == isOff(out)) {
      throw new IllegalArgumentException("e2eCrc and " + supported + " disagree");
    }
    if (asked || !supported.isEmpty()) {
      int crc = isOff(out) ? UNUSED : of(out.octets().slice(out.start(), out.octets().length()));
      out.put(SLOT.name(), Coding.octets(crc, 16), false);
    }
  }

  private static boolean isAsked(String text) {
    return switch (Words.key(text)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> STATE.raw(text) == 1;
    };
  }

  @Override
  public Stream<Place> places() {
    return Stream.of(new Place(SLOT));
  }
}
