package org.nifuda.app.console;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts rows by their status, for a summary such as "3 tags: 2 ok, 1 blank". */
public final class Counts {
  private final Map<String, Integer> byStatus = new LinkedHashMap<>();

  /** Counts a row, and returns it. */
  public Row add(Row row) {
    byStatus.merge(row.text("status"), 1, Integer::sum);
    return row;
  }

  /** Returns the number of rows with a status. */
  public int of(String status) {
    return byStatus.getOrDefault(status, 0);
  }

  /** Returns "1 tag" or "2 tags". */
  public static String tags(int count) {
    return count + (count == 1 ? " tag" : " tags");
  }

  @Override
  public String toString() {
    return tags(byStatus.values().stream().mapToInt(count -> count).sum())
        + byStatus.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(Collectors.joining(", ", byStatus.isEmpty() ? "" : ": ", ""));
  }
}
