package org.nifuda.app.console;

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
      Map.of(
          "status", 10, "ucode", 32, "tid", 24, "uid", 16, "epc", 24, "time", 24, "chip", 17,
          "reader", 26, "address", 17, "pdu", 15);
  // A Japanese Excel takes the full-width signs too.
  private static final Pattern FORMULA = Pattern.compile("[=+@＝＋－＠].*|-(?!\\d+\\.\\d+$).*\\D.*");
  private static final int ROWS_A_WRITE = 1000;

  private final Terminal terminal;
  private final Format format;
  private final Columns columns;
  private final Map<String, Integer> widths = new HashMap<>(WIDTHS);
  private List<String> shown;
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
    this.shown = columns.table();
    if (format == Format.CSV) {
      terminal.print(String.join(",", columns.csv()));
    }
  }

  /** Prints rows that are all known, so that a table's columns can fit them. */
  public void printAll(List<Row> rows) {
    if (format == Format.TABLE) {
      shown = headed ? shown : columns.tableFor(rows);
      for (String name : padded()) {
        widths.put(name, rows.stream().mapToInt(row -> row.text(name).length()).max().orElse(0));
      }
    }
    for (int from = 0; from < rows.size(); from += ROWS_A_WRITE) {
      write(rows.subList(from, Math.min(from + ROWS_A_WRITE, rows.size())));
    }
  }

  /** Prints a row. */
  public void print(Row row) {
    if (!headed) {
      shown =
          columns.tableFor(List.of(row)).stream()
              .filter(name -> !name.equals(Columns.OBJECTS))
              .toList();
    }
    write(List.of(row));
  }

  private void write(List<Row> rows) {
    if (format == Format.TABLE && !headed) {
      headed = true;
      terminal.print(aligned(name -> name.toUpperCase(Locale.ROOT)));
    }
    terminal.print(
        rows.stream().map(this::line).collect(Collectors.joining(System.lineSeparator())));
  }

  private String line(Row row) {
    return switch (format) {
      case TABLE -> aligned(row::text);
      case JSONL -> JsonLine.of(row);
      case CSV ->
          columns.csv().stream().map(name -> cell(row.text(name))).collect(Collectors.joining(","));
    };
  }

  private String aligned(UnaryOperator<String> textOf) {
    StringBuilder line = new StringBuilder();
    for (String name : padded()) {
      String text = textOf.apply(name);
      int width = Math.max(name.length(), widths.getOrDefault(name, 0));
      line.append(text).append(" ".repeat(2 + Math.max(0, width - text.length())));
    }
    return line.append(textOf.apply(shown.get(shown.size() - 1))).toString().stripTrailing();
  }

  /** The last column is left ragged, since one of its values may be very long. */
  private List<String> padded() {
    return shown.subList(0, shown.size() - 1);
  }

  private static String cell(String text) {
    String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
    return inert.chars().anyMatch(c -> ",;\"".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
