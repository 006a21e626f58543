package org.nifuda.emulator.internal.firmware.feig;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Crc16;
import org.nifuda.tagformat.Octets;

/**
 * The standard frame, {@code LEN body CRClo CRChi}, and the advanced one, which has {@code 02 LENhi
 * LENlo} for LEN. LEN counts the whole frame.
 */
final class Frames {
  private static final int STX = 0x02;
  private static final int CRC_OCTETS = 2;
  private static final int SHORTEST_BODY = 2;

  private final int longest;
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private int headOctets;
  private int length;

  Frames(int longest) {
    this.longest = longest;
  }

  /** Takes an octet, and returns the frame that it completes. A faulty frame is dropped. */
  Optional<Octets> take(int octet) {
    partial.write(octet);
    if (partial.size() == 1) {
      headOctets = octet == STX ? 3 : 1;
      length = octet == STX ? 0 : octet;
    } else if (partial.size() <= headOctets) {
      length = length << 8 | octet;
    }
    boolean possible = length >= headOctets + SHORTEST_BODY + CRC_OCTETS && length <= longest;
    if (partial.size() < (possible ? length : headOctets)) {
      return Optional.empty();
    }
    Octets frame = Octets.of(partial.toByteArray());
    reset();
    return possible && Crc16.of(frame) == 0 ? Optional.of(frame) : Optional.empty();
  }

  void reset() {
    partial.reset();
  }

  static boolean isAdvanced(Octets frame) {
    return frame.get(0) == STX;
  }

  static Octets body(Octets frame) {
    return frame.slice(isAdvanced(frame) ? 3 : 1, frame.length() - CRC_OCTETS);
  }

  /** Returns a frame of the form wanted, or an advanced one if the body needs that. */
  static Octets around(Octets body, boolean advanced) {
    int standard = 1 + body.length() + CRC_OCTETS;
    Octets head =
        advanced || standard > 0xFF
            ? Bytes.of(STX).concat(Bytes.highFirst(standard + 2, 2))
            : Bytes.of(standard);
    Octets covered = head.concat(body);
    return covered.concat(Bytes.lowFirst(Crc16.of(covered), CRC_OCTETS));
  }
}
