package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/** SFLOAT and FLOAT of IEEE 11073-20601: a signed power of ten above a signed mantissa. */
record MedicalFloat(int bits) implements Coding {
  /** Returns the coding with its special values, which have the exponent 0. */
  static Coding of(int bits) {
    MedicalFloat numbers = new MedicalFloat(bits);
    long middle = 1L << (numbers.mantissaBits() - 1);
    Map<Long, String> special = new LinkedHashMap<>();
    special.put(middle - 1, "nan");
    special.put(middle, "nres");
    special.put(middle - 2, "infinity");
    special.put(middle + 2, "negative-infinity");
    return new Named(bits, special, numbers);
  }

  private int mantissaBits() {
    return bits * 3 / 4;
  }

  private long largest() {
    return Coding.mask(mantissaBits() - 1);
  }

  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    if (raw == largest() + 2) {
      warn.accept("is the special value that is reserved");
      return new Datum.Word("reserved");
    }
    int exponent = (int) Coding.signed(raw >> mantissaBits(), bits / 4);
    BigDecimal value = BigDecimal.valueOf(Coding.signed(raw, mantissaBits()), -exponent);
    return new Datum.Quantity(exponent > 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value);
  }

  /** Keeps the digits that were given where it can, since 36.50 says more than 36.5. */
  @Override
  public long raw(String text) {
    BigDecimal number = Words.number(text).orElseThrow(this::refusal);
    int limit = 1 << (bits / 4 - 1);
    int wanted = Math.max(-limit, Math.min(limit - 1, -number.scale()));
    for (int exponent = wanted; exponent < limit; exponent++) {
      BigDecimal mantissa = number.scaleByPowerOfTen(-exponent);
      long below = clamp(mantissa, RoundingMode.FLOOR);
      long above = clamp(mantissa, RoundingMode.CEILING);
      int special = exponent == 0 ? 2 : 0;
      if (above <= largest() - special && below >= -largest() - 1 + special) {
        if (below != above) {
          throw Coding.inexact(
              BigDecimal.valueOf(below, -exponent), BigDecimal.valueOf(above, -exponent));
        }
        return (((long) exponent << mantissaBits()) | (below & Coding.mask(mantissaBits())))
            & Coding.mask(bits);
      }
    }
    throw outOfRange();
  }

  private static long clamp(BigDecimal mantissa, RoundingMode mode) {
    BigDecimal bound = BigDecimal.valueOf(Integer.MAX_VALUE);
    return mantissa.min(bound).max(bound.negate()).setScale(0, mode).longValueExact();
  }

  @Override
  public String takes() {
    int limit = 1 << (bits / 4 - 1);
    return "a number with digits up to "
        + largest()
        + ", times 1e-"
        + limit
        + " to 1e"
        + (limit - 1);
  }
}
