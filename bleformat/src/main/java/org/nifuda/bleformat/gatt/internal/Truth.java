package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/** False as 0 and true as 1. */
record Truth(int bits) implements Coding {
  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    if (raw > 1) {
      warn.accept("is " + raw + ", which is prohibited");
      return new Datum.Quantity(BigDecimal.valueOf(raw));
    }
    return new Datum.Flag(raw == 1);
  }

  @Override
  public long raw(String text) {
    return switch (Words.plain(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> 1;
      case "false", "no", "0" -> 0;
      default -> throw refusal();
    };
  }

  @Override
  public String takes() {
    return "true, false";
  }
}
