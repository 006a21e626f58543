package org.nifuda.emulator.internal.iso15693;

import org.nifuda.tagformat.Octets;

/** The CRC that the air and FEIG's line share. */
public final class Crc16 {
  private Crc16() {}

  /** Returns the register of the CRC-16 with polynomial 8408 and preset FFFF, not inverted. */
  public static int of(Octets octets) {
    int register = 0xFFFF;
    for (int i = 0; i < octets.length(); i++) {
      register ^= octets.get(i);
      for (int bit = 0; bit < 8; bit++) {
        register = (register >>> 1) ^ ((register & 1) == 0 ? 0 : 0x8408);
      }
    }
    return register;
  }

  /** Returns a frame of the air with its CRC, which is inverted and low octet first. */
  public static Octets withAirCrc(Octets frame) {
    return frame.concat(Bytes.lowFirst(~of(frame), 2));
  }

  public static boolean endsInAirCrc(Octets frame) {
    return frame.length() > 2 && of(frame) == 0xF0B8;
  }
}
