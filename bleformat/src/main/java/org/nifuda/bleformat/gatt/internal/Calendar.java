package org.nifuda.bleformat.gatt.internal;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nifuda.bleformat.gatt.Datum;

/**
 * A year in two octets, a month and a day, and in the long form hours, minutes and seconds. A year,
 * month or day that is not known is 0, and prints so: 0000-00-00T12:30:00.
 */
record Calendar(boolean withTime) implements Coding {
  private static final Pattern TEXT =
      Pattern.compile("(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[Tt ](\\d\\d?):(\\d\\d)(?::(\\d\\d))?)?");
  private static final int LEAP_YEAR = 2000;

  @Override
  public int bits() {
    return withTime ? 56 : 32;
  }

  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    int[] parts = new int[6];
    Arrays.setAll(parts, i -> (int) (i == 0 ? (raw & 0xFFFF) : ((raw >> (8 * (i + 1))) & 0xFF)));
    fault(parts).ifPresent(warn);
    String pattern = withTime ? "%04d-%02d-%02dT%02d:%02d:%02d" : "%04d-%02d-%02d";
    return new Datum.Text(
        String.format(Locale.ROOT, pattern, Arrays.stream(parts).boxed().toArray()));
  }

  @Override
  public long raw(String text) {
    Matcher found = TEXT.matcher(Words.plain(text));
    if (!found.matches() || withTime != (found.group(4) != null)) {
      throw refusal();
    }
    int[] parts = new int[6];
    Arrays.setAll(
        parts, i -> found.group(i + 1) == null ? 0 : Integer.parseInt(found.group(i + 1)));
    Optional<String> fault = fault(parts);
    if (fault.isPresent()) {
      throw new IllegalArgumentException(fault.get());
    }
    long raw = parts[0];
    for (int i = 1; i < parts.length; i++) {
      raw |= (long) parts[i] << (8 * (i + 1));
    }
    return raw;
  }

  private static Optional<String> fault(int[] parts) {
    int year = parts[0] == 0 ? LEAP_YEAR : parts[0];
    int days = parts[1] < 1 || parts[1] > 12 ? 31 : YearMonth.of(year, parts[1]).lengthOfMonth();
    String[] names = {"year", "month", "day", "hour", "minute", "second"};
    int[] least = {1582, 1, 1, 0, 0, 0};
    int[] most = {9999, 12, days, 23, 59, 59};
    return IntStream.range(0, parts.length)
        .filter(i -> parts[i] != 0 && (parts[i] < least[i] || parts[i] > most[i]))
        .mapToObj(
            i ->
                "has the " + names[i] + " " + parts[i] + ", outside " + least[i] + " to " + most[i])
        .findFirst();
  }

  @Override
  public String takes() {
    return (withTime
            ? "a time such as 2024-06-15T17:17:27, in no zone"
            : "a date such as 2024-06-15")
        + ", with zeros for an unknown year, month or day";
  }
}
