package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/**
 * 1.1^(N-64), and 0 for N = 0. Few of these have an end, so each is named by its first 8 digits.
 */
record Exponential() implements Coding {
  private static final int LAST = 253;

  private static BigDecimal value(long raw) {
    return raw == 0
        ? BigDecimal.ZERO
        : new BigDecimal("1.1")
            .pow((int) raw - 64, MathContext.DECIMAL128)
            .round(new MathContext(8));
  }

  @Override
  public int bits() {
    return 8;
  }

  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    return new Datum.Quantity(value(raw));
  }

  @Override
  public long raw(String text) {
    BigDecimal number = Words.number(text).orElseThrow(this::refusal);
    for (int raw = 0; raw <= LAST && number.signum() >= 0; raw++) {
      int order = value(raw).compareTo(number);
      if (order == 0) {
        return raw;
      } else if (order > 0) {
        throw Coding.inexact(value(raw - 1L), value(raw));
      }
    }
    throw outOfRange();
  }

  @Override
  public String takes() {
    return "0 to " + value(LAST) + " in powers of 1.1";
  }
}
