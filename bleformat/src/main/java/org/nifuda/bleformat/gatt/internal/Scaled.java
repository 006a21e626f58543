package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/**
 * An integer that counts steps. The step is the supplement's M·10^d·2^b, which is always an exact
 * decimal.
 *
 * @param least the least count that is allowed, and {@code most} the greatest
 */
record Scaled(int bits, boolean signed, BigDecimal step, long least, long most) implements Coding {
  /** Finer steps than this are binary, and their trailing zeros would say nothing. */
  private static final int DECIMAL_STEP_DIGITS = 1;

  static Scaled whole(int bits, boolean signed, BigDecimal step) {
    long most = Coding.mask(signed ? bits - 1 : bits);
    return new Scaled(bits, signed, step, signed ? -most - 1 : 0, most);
  }

  Scaled within(long low, long high) {
    return new Scaled(bits, signed, step, low, high);
  }

  /** Leaves out special values at the ends of the range. */
  Scaled without(Set<Long> special) {
    if (special.contains(least & Coding.mask(bits))) {
      return within(least + 1, most).without(special);
    }
    return special.contains(most) ? within(least, most - 1).without(special) : this;
  }

  BigDecimal value(long count) {
    BigDecimal value = step.multiply(BigDecimal.valueOf(count));
    BigDecimal shown = step.precision() > DECIMAL_STEP_DIGITS ? value.stripTrailingZeros() : value;
    return shown.setScale(Math.max(0, shown.scale()), RoundingMode.UNNECESSARY);
  }

  long count(long raw) {
    return signed ? Coding.signed(raw, bits) : raw;
  }

  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    long count = count(raw);
    if (count < least || count > most) {
      warn.accept("is " + value(count).toPlainString() + ", outside " + range());
    }
    return new Datum.Quantity(value(count));
  }

  @Override
  public long raw(String text) {
    BigDecimal number = Words.number(text).orElseThrow(this::refusal);
    if (number.compareTo(value(least)) < 0 || number.compareTo(value(most)) > 0) {
      throw outOfRange();
    }
    long count = number.divide(step, 0, RoundingMode.FLOOR).longValueExact();
    if (value(count).compareTo(number) != 0) {
      throw Coding.inexact(value(count), value(count + 1));
    }
    return count & Coding.mask(bits);
  }

  @Override
  public String takes() {
    return range()
        + (step.compareTo(BigDecimal.ONE) == 0 ? "" : " in steps of " + step.toPlainString());
  }

  private String range() {
    return value(least).toPlainString() + " to " + value(most).toPlainString();
  }
}
