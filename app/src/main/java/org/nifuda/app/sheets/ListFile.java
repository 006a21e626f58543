package org.nifuda.app.sheets;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.ListException;
import org.nifuda.commissioning.ListRow;

/**
 * A list in a file: CSV, TSV, xlsx, JSON Lines or one ucode a line, told by its content. Each pass
 * reads the file anew, and holds only a few rows at a time.
 */
public final class ListFile implements ItemList {
  /** The most octets in a file. */
  public static final long MAX_OCTETS = 1L << 30;

  /** The most rows, empty ones included. */
  public static final int MAX_ROWS = 5_000_000;

  private final Path file;
  private final Options options;

  /**
   * What decides where a file is ambiguous; null leaves it to the content. A column is given by its
   * heading, its letter or its number.
   *
   * @param encoding of a text file that has no byte-order mark
   * @param sheet the name or number of a workbook's sheet
   * @param ucodeColumn may be {@code none}, for a list of items alone
   */
  public record Options(
      @Nullable Charset encoding,
      @Nullable String sheet,
      @Nullable String ucodeColumn,
      @Nullable String itemColumn) {
    /** Leaves everything to the content. */
    public static final Options DETECT = new Options(null, null, null, null);
  }

  private ListFile(Path file, Options options) {
    this.file = file;
    this.options = options;
  }

  /** Returns the encoding of a name. */
  public static Charset encoding(String name) {
    try {
      // To Java 17 this is IBM's code page; to everyone else it is Microsoft's.
      return Charset.forName(name.equalsIgnoreCase("cp932") ? "windows-31j" : name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the encoding " + name + " is not known; give such as utf-8, shift_jis or windows-1252",
          e);
    }
  }

  /** Returns the list. The file is not touched before {@link #forEach}. */
  public static ListFile of(Path file, Options options) {
    return new ListFile(file, options);
  }

  @Override
  public void forEach(Consumer<ListRow> action) throws IOException {
    Problems problems = new Problems();
    try (Table table = Tables.open(file, options)) {
      List<Cells> top = table.take(LayoutFinder.ROWS);
      Layout layout = LayoutFinder.find(top, options);
      Iterator<Cells> taken = top.iterator();
      Cells cells;
      while ((cells = taken.hasNext() ? taken.next() : next(table, problems)) != null) {
        ListRow row = layout.read(cells, problems);
        if (row != null) {
          action.accept(row);
        }
      }
    }
    problems.throwIfAny();
  }

  /** A fault that ends the reading must not hide those found before it. */
  private static @Nullable Cells next(Table table, Problems problems) throws IOException {
    try {
      return table.next();
    } catch (ListException e) {
      e.problems().forEach(problem -> problems.add(problem.row(), problem.detail()));
      return null;
    }
  }
}
