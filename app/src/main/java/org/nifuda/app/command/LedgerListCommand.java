package org.nifuda.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nifuda ledger list}. */
@Command(
    name = "list",
    description =
        "List which ucode was given to which tag, and whether it is reserved, written or retired.")
public final class LedgerListCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of("status ucode oid tid epc uid time", "status ucode oid epc tid uid reader time");

  private final Terminal terminal;

  @Mixin private LedgerOption ledgerOption;
  @Mixin private FormatOption format;

  /** Creates the command. */
  public LedgerListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Counts counts = new Counts();
    try (Ledger ledger = ledgerOption.openExisting(terminal)) {
      RowPrinter printer = format.printer(terminal, COLUMNS);
      ledger.forEach(entry -> printer.print(counts.add(Rows.of(entry))));
    }
    terminal.note(counts.toString());
    return ExitStatus.DONE;
  }
}
