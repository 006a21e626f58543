package org.nifuda.tagformat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.internal.HexText;

/**
 * A 128-bit identifier for a thing. Every value is accepted: the fields of a ucode serve its
 * allocation only. Ucodes are ordered as unsigned numbers.
 *
 * @param high the most significant 64 bits
 * @param low the least significant 64 bits
 */
public record Ucode(long high, long low) implements Comparable<Ucode> {
  /** The length of a ucode in octets. */
  public static final int OCTETS = 16;

  private static final String URN_PREFIX = "urn:ucode:_";

  /**
   * Reads 32 hex digits in any spelling that {@link Octets#parse} takes, or the URN of RFC 6588.
   *
   * @throws IllegalArgumentException saying what is wrong with the text
   */
  public static Ucode parse(String text) {
    String plain = HexText.normalise(text);
    int start = 0;
    while (start < plain.length() && HexText.isSeparator(plain.charAt(start))) {
      start++;
    }
    if (plain.regionMatches(true, start, URN_PREFIX, 0, URN_PREFIX.length())) {
      start += URN_PREFIX.length();
    } else if (plain.regionMatches(true, start, "urn:", 0, 4)) {
      throw new IllegalArgumentException("a ucode's URN starts with " + URN_PREFIX);
    }
    String digits = HexText.digits(plain, start);
    if (digits.length() != 2 * OCTETS) {
      throw new IllegalArgumentException(
          "a ucode has 32 hex digits, and this has " + digits.length());
    }
    return new Ucode(
        HexFormat.fromHexDigitsToLong(digits, 0, 16),
        HexFormat.fromHexDigitsToLong(digits, 16, 32));
  }

  /** Returns the ucode of 16 octets, most significant first. */
  public static Ucode of(Octets octets) {
    if (octets.length() != OCTETS) {
      throw new IllegalArgumentException("a ucode has 16 octets, and this has " + octets.length());
    }
    ByteBuffer buffer = ByteBuffer.wrap(octets.toByteArray());
    return new Ucode(buffer.getLong(), buffer.getLong());
  }

  /** Returns the 16 octets, most significant first. */
  public Octets toOctets() {
    return Octets.of(ByteBuffer.allocate(OCTETS).putLong(high).putLong(low).array());
  }

  /** Returns the URN of RFC 6588. */
  public String toUrn() {
    return URN_PREFIX + this;
  }

  /**
   * Returns the ucode after this one.
   *
   * @throws ArithmeticException if this is the greatest
   */
  public Ucode next() {
    if (low == -1 && high == -1) {
      throw new ArithmeticException("no ucode follows " + this);
    }
    return new Ucode(low == -1 ? high + 1 : high, low + 1);
  }

  @Override
  public int compareTo(Ucode other) {
    int order = Long.compareUnsigned(high, other.high);
    return order != 0 ? order : Long.compareUnsigned(low, other.low);
  }

  /** Returns 32 upper-case hex digits. */
  @Override
  public String toString() {
    return toOctets().toString();
  }

  // Written out, since every read looks a ucode up, and a record's own are slow until compiled.
  @Override
  public int hashCode() {
    return 31 * Long.hashCode(high) + Long.hashCode(low);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ucode ucode && high == ucode.high && low == ucode.low;
  }
}
