package org.nifuda.bleformat.internal;

import java.io.ByteArrayOutputStream;
import org.nifuda.tagformat.Octets;

/** Numbers as Bluetooth sends them, the least significant octet first. */
public final class LittleEndian {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Reads an unsigned number of up to 8 octets. */
  public static long read(Octets octets, int at, int length) {
    long value = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = value << 8 | octets.get(at + i);
    }
    return value;
  }

  /** Reads an unsigned number of 2 octets. */
  public static int u16(Octets octets, int at) {
    return octets.get(at) | octets.get(at + 1) << 8;
  }

  /** Appends the low {@code length} octets of a number. */
  public LittleEndian put(long value, int length) {
    for (int i = 0; i < length; i++) {
      out.write((int) (value >> (8 * i)));
    }
    return this;
  }

  /** Appends octets as they are. */
  public LittleEndian put(Octets octets) {
    out.writeBytes(octets.toByteArray());
    return this;
  }

  /** Returns all that was appended. */
  public Octets octets() {
    return Octets.of(out.toByteArray());
  }

  /** Returns {@code value}, or refuses it by name if its field cannot hold it. */
  public static int within(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " is from " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
