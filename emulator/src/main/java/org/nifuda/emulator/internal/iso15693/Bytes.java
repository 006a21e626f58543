package org.nifuda.emulator.internal.iso15693;

import org.nifuda.tagformat.Octets;

/** Small runs of octets. */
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
}
