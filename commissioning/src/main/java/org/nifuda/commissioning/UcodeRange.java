package org.nifuda.commissioning;

import java.math.BigInteger;
import org.nifuda.tagformat.Ucode;

/** The ucodes from {@code first} to {@code last}, both included. */
public record UcodeRange(Ucode first, Ucode last) {
  /** Refuses a range that runs backwards. */
  public UcodeRange {
    if (first.compareTo(last) > 0) {
      throw new IllegalArgumentException(
          "the range runs backwards: " + first + " comes after " + last);
    }
  }

  /** Returns the range of one ucode. */
  public static UcodeRange of(Ucode only) {
    return new UcodeRange(only, only);
  }

  /**
   * Reads {@code FIRST..LAST}, each in any form that {@link Ucode#parse} takes.
   *
   * @throws IllegalArgumentException saying which end is at fault
   */
  public static UcodeRange parse(String text) {
    String[] ends = text.split("[.．]{2}", 3);
    if (ends.length != 2) {
      throw new IllegalArgumentException("write a range as FIRST..LAST, with two whole ucodes");
    }
    return new UcodeRange(end("first", ends[0]), end("last", ends[1]));
  }

  private static Ucode end(String which, String text) {
    try {
      return Ucode.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "in the range's " + which + " ucode, " + e.getMessage(), e);
    }
  }

  /** Returns whether {@code ucode} is in the range. */
  public boolean contains(Ucode ucode) {
    return first.compareTo(ucode) <= 0 && ucode.compareTo(last) <= 0;
  }

  /** Returns the number of its ucodes. */
  public BigInteger size() {
    return new BigInteger(last.toString(), 16)
        .subtract(new BigInteger(first.toString(), 16))
        .add(BigInteger.ONE);
  }

  @Override
  public String toString() {
    return first + ".." + last;
  }
}
