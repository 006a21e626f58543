package org.nifuda.app.console;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of a result. JSON has every value of a row, whatever is listed here.
 *
 * @param table those that a person needs
 * @param csv all, in a fixed order; a release adds columns only at the end
 */
public record Columns(List<String> table, List<String> csv) {
  static final String OBJECTS = "objects";

  /** Takes two lists of names with spaces between them. */
  public static Columns of(String table, String csv) {
    return new Columns(List.of(table.split(" ", -1)), List.of(csv.split(" ", -1)));
  }

  /**
   * Returns the table's columns for these rows. Few tags have objects, so theirs is not always one.
   */
  List<String> tableFor(List<Row> rows) {
    return csv.contains(OBJECTS) && rows.stream().anyMatch(row -> row.values().containsKey(OBJECTS))
        ? Stream.concat(table.stream(), Stream.of(OBJECTS)).distinct().toList()
        : table;
  }
}
