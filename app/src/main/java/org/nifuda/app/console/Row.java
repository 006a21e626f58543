package org.nifuda.app.console;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Printable;

/** One row of a result: named values, each text, a number, a flag, a list of numbers, or rows. */
public final class Row {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** A value with parts: {@code rows} in JSON, and {@code text} in a table or CSV. */
  record Nested(Object rows, String text) {}

  /** Sets a value; null means that it does not apply. */
  public Row with(String name, @Nullable Object value) {
    if (value == null) {
      values.remove(name);
    } else if (value instanceof Instant time) {
      values.put(name, TIME.format(time));
    } else {
      boolean structured =
          value instanceof Integer
              || value instanceof BigDecimal
              || value instanceof Boolean
              || value instanceof List
              || value instanceof Row
              || value instanceof Nested;
      values.put(name, structured ? value : value.toString());
    }
    return this;
  }

  Map<String, Object> values() {
    return values;
  }

  /** Returns a value as one line of text; empty if it does not apply. */
  public String text(String name) {
    Object value = values.getOrDefault(name, "");
    if (value instanceof Nested nested) {
      return Printable.of(nested.text());
    } else if (value instanceof Integer) {
      return value.toString();
    } else if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    // Spaces, not commas: a spreadsheet would take 1,2 for a number.
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).collect(Collectors.joining(" "))
        : Printable.of(value.toString());
  }
}
