package org.nifuda.app.console;

import java.util.List;

/**
 * The columns of a result. JSON has every value of a row, whatever is listed here.
 *
 * @param table those that a person needs
 * @param csv all, in a fixed order; a release adds columns only at the end
 */
public record Columns(List<String> table, List<String> csv) {
  /** Takes two lists of names with spaces between them. */
  public static Columns of(String table, String csv) {
    return new Columns(List.of(table.split(" ", -1)), List.of(csv.split(" ", -1)));
  }
}
