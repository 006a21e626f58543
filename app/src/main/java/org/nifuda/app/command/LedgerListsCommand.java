package org.nifuda.app.command;

import java.io.IOException;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.ListStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nifuda ledger lists}. */
@Command(name = "lists", description = "Show the lists of items, and how far each has come.")
public final class LedgerListsCommand extends LedgerCommand {
  private static final Columns COLUMNS =
      Columns.of(
          "status list size written reserved waiting blocked",
          "status list size written reserved waiting blocked range time");

  @Mixin private FormatOption format;

  /** Creates the command. */
  public LedgerListsCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    format
        .printer(terminal, COLUMNS)
        .printAll(ledger.lists().all().stream().map(LedgerListsCommand::row).toList());
    return ExitStatus.DONE;
  }

  private static Row row(ListStatus list) {
    return Rows.status(list.written() == list.size() ? "done" : "open")
        .with("list", list.name())
        .with("size", (int) list.size())
        .with("written", (int) list.written())
        .with("reserved", (int) list.reserved())
        .with("waiting", (int) list.waiting())
        .with("blocked", (int) list.blocked())
        .with("range", list.range())
        .with("time", list.time());
  }
}
