package org.nifuda.app.command;

import java.io.IOException;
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
public final class LedgerListCommand extends LedgerCommand {
  static final Columns COLUMNS =
      Columns.of(
          "status ucode oid tid epc uid time item",
          "status ucode oid epc tid uid reader time chip station operator list item detail");

  @Mixin private EntryChoice choice;
  @Mixin private FormatOption format;

  /** Creates the command. */
  public LedgerListCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    Counts counts = new Counts();
    String list = choice.list(ledger);
    RowPrinter printer = format.printer(terminal, COLUMNS);
    ledger.forEach(choice.search(), list, entry -> printer.print(counts.add(Rows.of(entry))));
    terminal.note(counts.toString());
    return ExitStatus.DONE;
  }
}
