package org.nifuda.emulator.internal.iso15693;

import org.nifuda.tagformat.Octets;

/** Small runs of octets, and the CRC that the air and FEIG's line share. */
public final class Bytes {
  private Bytes() {}

  /** Returns the low 8 bits of each value. */
  public static Octets of(int... values) {
    byte[] octets = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      octets[i] = (byte) values[i];
    }
    return Octets.of(octets);
  }

  public static Octets lowFirst(long value, int length) {
    byte[] octets = new byte[length];
    for (int i = 0; i < length; i++) {
      octets[i] = (byte) (value >>> (8 * i));
    }
    return Octets.of(octets);
  }

  public static Octets highFirst(long value, int length) {
    return reversed(lowFirst(value, length));
  }

  public static Octets reversed(Octets octets) {
    byte[] turned = new byte[octets.length()];
    for (int i = 0; i < turned.length; i++) {
      turned[i] = (byte) octets.get(turned.length - 1 - i);
    }
    return Octets.of(turned);
  }

  /** Returns the register of the CRC-16 with polynomial 8408 and preset FFFF, not inverted. */
  public static int crc(Octets octets) {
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
    return frame.concat(lowFirst(~crc(frame), 2));
  }

  public static boolean endsInAirCrc(Octets frame) {
    return frame.length() > 2 && crc(frame) == 0xF0B8;
  }
}
