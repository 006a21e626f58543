package org.nifuda.app.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints rows as they come, in one of the three formats. */
public final class RowPrinter {
  // A table cannot wait for its widest value, so the usual widths are known beforehand.
  private static final Map<String, Integer> WIDTHS =
      Map.of("status", 10, "ucode", 32, "tid", 24, "epc", 24, "time", 24, "chip", 17, "reader", 26);
  private static final Pattern FORMULA = Pattern.compile("[=+@].*|-.*\\D.*");
  private static final JsonFactory JSON = new JsonFactory();

  private final Terminal terminal;
  private final Format format;
  private final Columns columns;
  private final Map<String, Integer> widths = new HashMap<>(WIDTHS);
  private boolean headed;

  /** How rows are printed. */
  public enum Format {
    TABLE,
    JSONL,
    CSV
  }

  /** Creates one. CSV has its header even if no row follows. */
  public RowPrinter(Terminal terminal, Format format, Columns columns) {
    this.terminal = terminal;
    this.format = format;
    this.columns = columns;
    if (format == Format.CSV) {
      terminal.print(String.join(",", columns.csv()));
    }
  }

  /** Prints rows that are all known, so that a table's columns can fit them. */
  public void printAll(List<Row> rows) {
    for (String name : columns.table()) {
      widths.put(name, rows.stream().mapToInt(row -> row.text(name).length()).max().orElse(0));
    }
    rows.forEach(this::print);
  }

  /** Prints a row. */
  public void print(Row row) {
    if (format == Format.TABLE && !headed) {
      headed = true;
      terminal.print(aligned(name -> name.toUpperCase(Locale.ROOT)));
    }
    terminal.print(
        switch (format) {
          case TABLE -> aligned(row::text);
          case JSONL -> json(row);
          case CSV ->
              columns.csv().stream()
                  .map(name -> cell(row.text(name)))
                  .collect(Collectors.joining(","));
        });
  }

  private String aligned(UnaryOperator<String> textOf) {
    StringBuilder line = new StringBuilder();
    for (String name : columns.table()) {
      String text = textOf.apply(name);
      int width = Math.max(name.length(), widths.getOrDefault(name, 0));
      line.append(text).append(" ".repeat(2 + Math.max(0, width - text.length())));
    }
    return line.toString().stripTrailing();
  }

  private static String cell(String text) {
    String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
    return inert.chars().anyMatch(c -> ",;\"".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  private static String json(Row row) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : row.values().entrySet()) {
        json.writeFieldName(field.getKey());
        if (field.getValue() instanceof List<?> list) {
          json.writeArray(list.stream().mapToInt(Integer.class::cast).toArray(), 0, list.size());
        } else if (field.getValue() instanceof Integer number) {
          json.writeNumber(number);
        } else {
          json.writeString(field.getValue().toString());
        }
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
