package org.nifuda.reader.internal.serial.iso15693;

import java.nio.charset.StandardCharsets;
import org.nifuda.tagformat.Octets;

/** Builds and cuts frames. */
public final class Bytes {
  private Bytes() {}

  /** Returns the low octet of each value. */
  public static Octets of(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return Octets.of(bytes);
  }

  /** Returns the octets from {@code start} on. */
  public static Octets from(Octets octets, int start) {
    return octets.slice(start, octets.length());
  }

  /** Returns the octets as ISO 8859-1 text. */
  public static String text(Octets octets) {
    return new String(octets.toByteArray(), StandardCharsets.ISO_8859_1);
  }
}
