package org.nifuda.app.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.sheets.Export;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;

/** A ledger's entries as a sheet, with a column for each heading of their items. */
public final class LedgerExport {
  private static final List<String> BEFORE = List.of("status", "ucode", "item");
  private static final List<String> AFTER =
      List.of(
          "list",
          "oid",
          "epc",
          "tid",
          "uid",
          "chip",
          "reader",
          "station",
          "operator",
          "time",
          "detail");

  private final Ledger ledger;
  private final String search;
  private final @Nullable String list;
  // The column of each heading.
  private final Map<String, String> columns = new LinkedHashMap<>();

  private LedgerExport(Ledger ledger, String search, @Nullable String list) {
    this.ledger = ledger;
    this.search = search;
    this.list = list;
  }

  /** Finds the columns for the entries that {@link Ledger#search} would give. */
  public static LedgerExport of(Ledger ledger, String search, @Nullable String list)
      throws LedgerException {
    LedgerExport export = new LedgerExport(ledger, search, list);
    ledger.forEach(
        search, list, entry -> Optional.ofNullable(entry.item()).ifPresent(export::noteHeadings));
    return export;
  }

  private void noteHeadings(Item item) {
    item.fields()
        .forEach(
            (heading, cell) -> {
              if (!columns.containsKey(heading)
                  && !(heading.equalsIgnoreCase("item") && cell.equals(item.name()))) {
                String column = heading;
                while (columns().stream().anyMatch(column::equalsIgnoreCase)) {
                  column += " (list)";
                }
                columns.put(heading, column);
              }
            });
  }

  /** Returns the headings to begin the {@link Export} with. */
  public List<String> columns() {
    return Stream.of(BEFORE, columns.values(), AFTER).flatMap(Collection::stream).toList();
  }

  /** Adds every entry, and returns their number. */
  public long writeTo(Export export) throws IOException {
    AtomicLong count = new AtomicLong();
    try {
      ledger.forEach(
          search,
          list,
          entry -> {
            try {
              export.add(cells(entry));
              count.incrementAndGet();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return count.get();
  }

  private Map<String, String> cells(LedgerEntry entry) {
    Map<String, String> cells = new HashMap<>();
    Rows.of(entry)
        .values()
        .forEach((name, value) -> cells.put(name, value instanceof String text ? text : ""));
    cells.remove("fields");
    Item item = entry.item();
    if (item != null) {
      columns.forEach(
          (heading, column) ->
              Optional.ofNullable(item.fields().get(heading))
                  .ifPresent(cell -> cells.put(column, cell)));
    }
    return cells;
  }
}
