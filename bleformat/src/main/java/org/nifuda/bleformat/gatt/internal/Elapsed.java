package org.nifuda.bleformat.gatt.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/** Days or seconds from the start of a year, shown as the date or time that they come to. */
record Elapsed(int bits, ChronoUnit unit, int year, long least, long most) implements Coding {
  private LocalDateTime start() {
    return LocalDateTime.of(year, 1, 1, 0, 0);
  }

  private String text(long count) {
    return start()
        .plus(count, unit)
        .format(
            unit == ChronoUnit.DAYS
                ? DateTimeFormatter.ISO_LOCAL_DATE
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }

  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    if (raw > most) {
      warn.accept("is after " + text(most));
    }
    return new Datum.Text(text(raw));
  }

  @Override
  public long raw(String text) {
    String plain = Words.plain(text).replace(' ', 'T');
    LocalDateTime time;
    try {
      time =
          unit == ChronoUnit.DAYS
              ? LocalDate.parse(plain).atStartOfDay()
              : LocalDateTime.parse(plain);
    } catch (DateTimeException e) {
      throw (IllegalArgumentException) refusal().initCause(e);
    }
    long count = unit.between(start(), time);
    if (time.isBefore(start().plus(least, unit)) || count > most) {
      throw outOfRange();
    } else if (!start().plus(count, unit).equals(time)) {
      throw new IllegalArgumentException("cannot be held exactly; it has whole seconds");
    }
    return count;
  }

  @Override
  public String takes() {
    return text(least) + " to " + text(most);
  }
}
