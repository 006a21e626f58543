package org.nifuda.app.sheets;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Row;
import org.nifuda.commissioning.Item;

/** The columns of an export: some of Nifuda's, the items' own headings, and more of Nifuda's. */
final class ItemColumns {
  private static final List<String> BEFORE = List.of("status", Export.UCODE, "item");

  private final List<String> after;
  private final Set<String> taken = new HashSet<>(BEFORE);
  private final Map<String, String> byHeading = new LinkedHashMap<>();

  ItemColumns(List<String> after) {
    this.after = after;
    taken.addAll(after);
  }

  /**
   * Makes room for an item's cells. A column that never differs from the name would only repeat it.
   */
  void note(@Nullable Item item) {
    if (item != null) {
      item.fields()
          .forEach(
              (heading, value) -> {
                if (!value.equals(item.name())) {
                  byHeading.computeIfAbsent(heading, name -> Headings.distinct(name, taken));
                }
              });
    }
  }

  List<String> names() {
    return Stream.of(BEFORE, byHeading.values(), after).flatMap(Collection::stream).toList();
  }

  Map<String, String> cells(Row row, @Nullable Item item) {
    Map<String, String> cells = new HashMap<>();
    Stream.concat(BEFORE.stream(), after.stream()).forEach(name -> cells.put(name, row.text(name)));
    if (item != null) {
      // The row's text is made for a terminal, and has lost any line breaks.
      cells.put("item", item.name());
      byHeading.forEach(
          (heading, name) -> cells.put(name, item.fields().getOrDefault(heading, "")));
    }
    return cells;
  }
}
