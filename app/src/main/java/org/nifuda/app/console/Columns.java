package org.nifuda.app.console;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns of a result. JSON has every value of a row, whatever is listed here.
 *
 * @param table those that a person needs
 * @param csv all, in a fixed order; a release adds columns only at the end
 */
public record Columns(List<String> table, List<String> csv) {
  static final String OBJECTS = "objects";
  private static final Set<String> UHF_ONLY = Set.of("epc", "antennas", "rssi");

  /** Takes two lists of names with spaces between them. */
  public static Columns of(String table, String csv) {
    return new Columns(List.of(table.split(" ", -1)), List.of(csv.split(" ", -1)));
  }

  /**
   * Returns the table's columns for these rows. An HF tag has a UID in place of all that is said of
   * a UHF tag, a marker has an address, and few tags have objects.
   */
  List<String> tableFor(List<Row> rows) {
    if (table.contains("tid")
        && !rows.isEmpty()
        && rows.stream().allMatch(row -> row.values().containsKey("address"))) {
      return table.stream()
          .map(name -> name.equals("tid") ? "address" : name)
          .filter(name -> !name.equals("epc") && !name.equals("antennas"))
          .toList();
    }
    boolean hf =
        !rows.isEmpty()
            && !table.contains("uid")
            && rows.stream().allMatch(row -> row.values().containsKey("uid"));
    List<String> names =
        !hf
            ? table
            : table.stream()
                .map(name -> name.equals("tid") ? "uid" : name)
                .filter(name -> !UHF_ONLY.contains(name))
                .toList();
    return csv.contains(OBJECTS) && rows.stream().anyMatch(row -> row.values().containsKey(OBJECTS))
        ? Stream.concat(names.stream(), Stream.of(OBJECTS)).distinct().toList()
        : names;
  }
}
