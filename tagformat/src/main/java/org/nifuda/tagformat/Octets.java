package org.nifuda.tagformat;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.internal.HexText;

/** An immutable run of octets. It prints as upper-case hex. */
public final class Octets {
  /** No octets. */
  public static final Octets EMPTY = new Octets(new byte[0]);

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final byte[] bytes;

  private Octets(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns a copy of {@code bytes}. */
  public static Octets of(byte... bytes) {
    return new Octets(bytes.clone());
  }

  /** Returns a copy of {@code bytes} from {@code from} up to but not including {@code to}. */
  public static Octets copyOfRange(byte[] bytes, int from, int to) {
    Objects.checkFromToIndex(from, to, bytes.length);
    return new Octets(Arrays.copyOfRange(bytes, from, to));
  }

  /** Returns {@code length} octets of 00. */
  public static Octets zeros(int length) {
    return new Octets(new byte[length]);
  }

  /**
   * Reads hex as people paste it: in either case, with spaces, hyphens, colons or commas, with
   * {@code 0x}, and in full-width characters. The text is at most 1,048,576 characters.
   *
   * @throws IllegalArgumentException naming the character at fault
   */
  public static Octets parse(String hex) {
    String digits = HexText.digits(HexText.normalise(hex), 0);
    if (digits.length() % 2 != 0) {
      throw new IllegalArgumentException(
          "an octet is two hex digits, and there is an odd number of them: " + digits.length());
    }
    return new Octets(HEX.parseHex(digits));
  }

  /** Returns the number of octets. */
  public int length() {
    return bytes.length;
  }

  /** Returns the octet at {@code index}, from 0 to 255. */
  public int get(int index) {
    return bytes[index] & 0xFF;
  }

  /** Returns the octets from {@code from} up to but not including {@code to}. */
  public Octets slice(int from, int to) {
    return copyOfRange(bytes, from, to);
  }

  /** Returns these octets followed by {@code more}. */
  public Octets concat(Octets more) {
    byte[] joined = Arrays.copyOf(bytes, bytes.length + more.bytes.length);
    System.arraycopy(more.bytes, 0, joined, bytes.length, more.bytes.length);
    return new Octets(joined);
  }

  /** Returns whether the first octets are {@code prefix}. */
  public boolean startsWith(Octets prefix) {
    int length = prefix.bytes.length;
    return length <= bytes.length && Arrays.equals(bytes, 0, length, prefix.bytes, 0, length);
  }

  /** Returns whether every octet is {@code value}. */
  public boolean isAll(int value) {
    for (byte octet : bytes) {
      if ((octet & 0xFF) != value) {
        return false;
      }
    }
    return true;
  }

  /** Returns a copy as an array. */
  public byte[] toByteArray() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Octets octets && Arrays.equals(bytes, octets.bytes);
  }

  @Override
  public int hashCode() {
    // Arrays.hashCode multiplies by 31, which makes running serial numbers collide in droves.
    long hash = bytes.length;
    int at = 0;
    for (; at + Long.BYTES < bytes.length; at += Long.BYTES) {
      hash = stir(hash ^ longAt(at));
    }
    long last = 0;
    if (bytes.length >= Long.BYTES) {
      last = longAt(bytes.length - Long.BYTES);
    } else {
      for (byte octet : bytes) {
        last = last << 8 | (octet & 0xFF);
      }
    }
    return (int) stir(hash ^ last);
  }

  private static long stir(long bits) {
    long product = (bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L;
    return product ^ product >>> 32;
  }

  @Override
  public String toString() {
    return HEX.formatHex(bytes);
  }

  long longAt(int index) {
    return (long) LONG.get(bytes, index);
  }
}
