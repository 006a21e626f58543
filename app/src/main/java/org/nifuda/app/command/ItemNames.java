package org.nifuda.app.command;

import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.ItemRows;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.tagformat.Ucode;

/**
 * Tells rows which item a ledger has for their ucodes. Without a ledger it leaves them as they are.
 */
record ItemNames(@Nullable Ledger ledger, Terminal terminal) {
  /** A ledger that fails costs the name, and not the row. */
  Row add(Row row) {
    if (ledger == null || row.text("ucode").isEmpty()) {
      return row;
    }
    try {
      ledger.find(Ucode.parse(row.text("ucode"))).ifPresent(entry -> describe(row, entry));
    } catch (LedgerException e) {
      terminal.note("The item of " + row.text("ucode") + " cannot be shown: " + e.getMessage());
    }
    return row;
  }

  private static void describe(Row row, LedgerEntry entry) {
    if (row.text("item").isEmpty()) {
      ItemRows.add(row, entry.item());
    }
    boolean failed = row.text("status").equals("failed");
    if (failed && entry.status() != LedgerEntry.Status.RESERVED) {
      row.with(
          "detail",
          row.text("detail")
              .replace("stays reserved", "has since been " + Rows.word(entry.status())));
    } else if (entry.status() == LedgerEntry.Status.RETIRED && row.text("detail").isEmpty()) {
      row.with("detail", "this ucode is retired");
    }
  }
}
