package org.nifuda.app.sheets;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.nifuda.app.console.ItemRows;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.commissioning.Item;
import org.nifuda.reader.Tag;

/** The lines of a pallet check as rows, to print or to export. */
public final class PalletRows implements Export.Body {
  private static final List<String> BEFORE = List.of("status", Export.UCODE, "item");
  private static final List<String> AFTER =
      List.of("detail", "epc", "tid", "uid", "antennas", "time");

  private final List<PalletCheck.Line> lines;
  private final Map<String, String> columnOfField = new LinkedHashMap<>();

  /** Prepares an export, in which the list's other columns follow the item's name. */
  public PalletRows(List<PalletCheck.Line> lines) {
    this.lines = List.copyOf(lines);
    Set<String> taken = new HashSet<>(BEFORE);
    taken.addAll(AFTER);
    for (PalletCheck.Line line : lines) {
      Item item = line.item();
      if (item != null) {
        item.fields()
            .forEach(
                (heading, value) -> {
                  // A column that never differs from the name would only repeat it.
                  if (!value.equals(item.name())) {
                    columnOfField.computeIfAbsent(heading, name -> Headings.distinct(name, taken));
                  }
                });
      }
    }
  }

  /** Returns the row of a line. A tag with no ucode keeps the status that {@code read} gives it. */
  public static Row of(PalletCheck.Line line, String reader) {
    Tag tag = line.tag();
    String status = line.status().name().toLowerCase(Locale.ROOT);
    Row row = tag == null ? Rows.status(status) : Rows.of(tag, reader);
    if (line.ucode() != null) {
      row.with("status", status).with(Export.UCODE, line.ucode());
      if (line.detail() != null) {
        row.with("detail", line.detail());
      }
    }
    return ItemRows.add(row, line.item());
  }

  /** Returns the export's columns. */
  public List<String> columns() {
    return Stream.of(BEFORE, columnOfField.values(), AFTER).flatMap(Collection::stream).toList();
  }

  @Override
  public void write(Export export) throws IOException {
    for (PalletCheck.Line line : lines) {
      Row row = of(line, "");
      Map<String, String> cells = new HashMap<>();
      Stream.concat(BEFORE.stream(), AFTER.stream())
          .forEach(name -> cells.put(name, row.text(name)));
      Item item = line.item();
      if (item != null) {
        // The row's text is made for a terminal, and has lost any line breaks.
        cells.put("item", item.name());
        columnOfField.forEach(
            (heading, name) -> cells.put(name, item.fields().getOrDefault(heading, "")));
      }
      export.add(cells);
    }
  }
}
