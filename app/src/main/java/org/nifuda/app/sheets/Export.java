package org.nifuda.app.sheets;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Rows on their way to a file that a spreadsheet opens with every value intact, as text. */
public final class Export implements AutoCloseable {
  /** The column that holds ucodes. */
  static final String UCODE = "ucode";

  private final List<String> columns;
  private final Sink sink;
  private boolean closed;

  /** The kinds of file. */
  public enum Format {
    CSV("text/csv; charset=utf-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    JSONL("application/jsonl");

    private final String mediaType;

    Format(String mediaType) {
      this.mediaType = mediaType;
    }

    /** Returns the value for a Content-Type header. */
    public String mediaType() {
      return mediaType;
    }

    /** Returns the end of a file's name, without the dot. */
    public String extension() {
      return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the format that a file's name asks for.
     *
     * @throws IllegalArgumentException if it asks for none
     */
    public static Format ofFileName(String name) {
      return Arrays.stream(values())
          .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format.extension()))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "the name of an export ends in .csv, .xlsx or .jsonl, and "
                          + name
                          + " does not"));
    }
  }

  /** What adds the rows. */
  @FunctionalInterface
  public interface Body {
    /** Adds every row. */
    void write(Export export) throws IOException;
  }

  /** One format's writer. */
  interface Sink {
    void add(List<String> cells) throws IOException;

    /** Ends the file and flushes it, but leaves the stream open. */
    void finish() throws IOException;
  }

  private Export(List<String> columns, Sink sink) {
    this.columns = columns;
    this.sink = sink;
  }

  /** Starts an export. The column named {@code ucode} is taken to hold ucodes. */
  public static Export to(OutputStream out, Format format, List<String> columns) {
    List<String> names = List.copyOf(new LinkedHashSet<>(columns));
    return new Export(
        names,
        switch (format) {
          case CSV -> new CsvSink(out, names);
          case XLSX -> new XlsxSink(out, names);
          case JSONL -> new JsonSink(out, names);
        });
  }

  /**
   * Writes a file in the format of its extension. After a failure, an earlier file is still whole.
   *
   * @throws IllegalArgumentException as {@link #checkPath} does
   */
  public static void toFile(Path file, List<String> columns, Body body) throws IOException {
    Format format = Format.ofFileName(file.toString());
    try (Replacement replacement = new Replacement(file)) {
      Export export = to(replacement.out(), format, columns);
      body.write(export);
      export.close();
      replacement.commit();
    }
  }

  /**
   * Tries a path before the work whose result is to go there. It changes nothing.
   *
   * @throws IllegalArgumentException if the name has no known extension, or cannot be written
   */
  public static void checkPath(Path file) throws IOException {
    Format.ofFileName(file.toString());
    new Replacement(file).close();
  }

  /** Adds a row. A column that it lacks is empty, and what has no column is left out. */
  public void add(Map<String, String> row) throws IOException {
    sink.add(columns.stream().map(name -> Objects.requireNonNullElse(row.get(name), "")).toList());
  }

  /** Ends the file, and leaves the stream open. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      sink.finish();
    }
  }
}
