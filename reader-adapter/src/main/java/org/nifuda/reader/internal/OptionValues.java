package org.nifuda.reader.internal;

import java.time.Duration;

/** Reads the values of an address's options. An error says what to give instead. */
public final class OptionValues {
  private OptionValues() {}

  /** Returns true for {@code yes} and false for {@code no}, in either case. */
  public static boolean choice(String text, String yes, String no) {
    if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
      throw new IllegalArgumentException("give " + yes + " or " + no);
    }
    return text.equalsIgnoreCase(yes);
  }

  /** Reads a whole number from {@code least} to {@code most}. */
  public static int whole(String text, int least, int most) {
    int value = text.strip().matches("[0-9]{1,9}") ? Integer.parseInt(text.strip()) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException("give a whole number from " + least + " to " + most);
    }
    return value;
  }

  /** Reads a time to wait. */
  public static Duration upToAnHour(String text) {
    Duration duration = Durations.parse(text);
    if (duration.compareTo(Duration.ofHours(1)) > 0) {
      throw new IllegalArgumentException("the limit is 1h");
    }
    return duration;
  }
}
