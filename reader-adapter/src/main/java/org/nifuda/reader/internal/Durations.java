package org.nifuda.reader.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them. */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) ?(ms|s|m|min|h|d)");

  private Durations() {}

  /** Reads {@code 500ms}, {@code 1.5s}, {@code 10m}, {@code 8h} or {@code 30d}. Zero is refused. */
  public static Duration parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (form.matches()) {
      long unit =
          switch (form.group(2)) {
            case "ms" -> 1;
            case "s" -> 1000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 60_000;
          };
      long millis = new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit)).longValue();
      if (millis > 0) {
        return Duration.ofMillis(millis);
      }
    }
    throw new IllegalArgumentException(
        "give a time above zero with its unit, such as 500ms, 5s, 10m or 8h");
  }

  /** Returns a time in seconds, for a message. */
  public static String format(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
