package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/** IEEE 754 single precision, shown with the fewest digits that name it. */
record Float32() implements Coding {
  static Coding withSpecialValues() {
    Map<Long, String> special = new LinkedHashMap<>();
    special.put(0x7FC00000L, "nan");
    special.put(0x7F800000L, "infinity");
    special.put(0xFF800000L, "negative-infinity");
    return new Named(Float.SIZE, special, new Float32());
  }

  @Override
  public int bits() {
    return Float.SIZE;
  }

  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    float value = Float.intBitsToFloat((int) raw);
    return Float.isNaN(value) ? new Datum.Word("nan") : new Datum.Quantity(shortest(value));
  }

  @Override
  public long raw(String text) {
    BigDecimal number = Words.number(text).orElseThrow(this::refusal);
    float value = Float.parseFloat(number.toString());
    if (Math.abs(value) > Float.MAX_VALUE) {
      throw outOfRange();
    }
    if (shortest(value).compareTo(number) != 0 && new BigDecimal(value).compareTo(number) != 0) {
      throw new IllegalArgumentException(
          "cannot be held exactly; the nearest is " + shortest(value).toPlainString());
    }
    return Integer.toUnsignedLong(Float.floatToIntBits(value));
  }

  private static BigDecimal shortest(float value) {
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
      if (Float.parseFloat(rounded.toString()) == value) {
        return rounded.setScale(Math.max(0, rounded.scale()), RoundingMode.UNNECESSARY);
      }
    }
  }

  @Override
  public String takes() {
    return "a number of single precision";
  }
}
