package org.nifuda.bleformat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.nifuda.tagformat.Octets;

/**
 * A device's address of 48 bits. It prints as {@code C0:00:00:00:00:01}.
 *
 * @param random false for a public address
 */
public record DeviceAddress(long bits, boolean random) {
  private static final HexFormat COLONS = HexFormat.ofDelimiter(":").withUpperCase();

  /** Checks the range. */
  public DeviceAddress {
    if (bits >>> 48 != 0) {
      throw new IllegalArgumentException("a device address has 48 bits");
    }
  }

  /** Reads 12 hex digits, in any spelling that {@link Octets#parse} takes. */
  public static DeviceAddress parse(String text, boolean random) {
    Octets octets = Octets.parse(text);
    if (octets.length() != 6) {
      throw new IllegalArgumentException(
          "a device address has 6 octets, as C0:00:00:00:00:01, and this has " + octets.length());
    }
    return new DeviceAddress(HexFormat.fromHexDigitsToLong(octets.toString()), random);
  }

  @Override
  public String toString() {
    return COLONS.formatHex(ByteBuffer.allocate(8).putLong(bits).array(), 2, 8);
  }
}
