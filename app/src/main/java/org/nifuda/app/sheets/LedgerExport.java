package org.nifuda.app.sheets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;

/** A ledger's entries as a sheet, with a column for each heading of their items. */
public final class LedgerExport {
  private final Ledger ledger;
  private final String search;
  private final @Nullable String list;
  private final ItemColumns columns =
      new ItemColumns(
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
              "detail"));

  private LedgerExport(Ledger ledger, String search, @Nullable String list) {
    this.ledger = ledger;
    this.search = search;
    this.list = list;
  }

  /** Finds the columns for the entries that {@link Ledger#search} would give. */
  public static LedgerExport of(Ledger ledger, String search, @Nullable String list)
      throws LedgerException {
    LedgerExport export = new LedgerExport(ledger, search, list);
    ledger.forEach(search, list, entry -> export.columns.note(entry.item()));
    return export;
  }

  /** Returns the headings to begin the {@link Export} with. */
  public List<String> columns() {
    return columns.names();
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
              export.add(columns.cells(Rows.of(entry), entry.item()));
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
}
