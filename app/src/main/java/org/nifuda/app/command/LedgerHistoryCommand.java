package org.nifuda.app.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import org.nifuda.tagformat.Ucode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nifuda ledger history}. */
@Command(
    name = "history",
    description = "Show each step of each attempt: what, when, who and where.")
public final class LedgerHistoryCommand extends LedgerCommand {
  private static final Columns COLUMNS =
      Columns.of(
          "time status ucode operator station tid uid detail",
          "status ucode epc tid uid chip reader station operator time detail");

  @Parameters(
      arity = "0..1",
      paramLabel = "UCODE",
      description = "Only this ucode's steps. The status is 1 if it has none.")
  private @Nullable Ucode ucode;

  @Mixin private FormatOption format;

  private boolean any;

  /** Creates the command. */
  public LedgerHistoryCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    RowPrinter printer = format.printer(terminal, COLUMNS);
    ledger.history(
        ucode,
        event -> {
          any = true;
          printer.print(Rows.of(event));
        });
    if (!any && ucode != null) {
      terminal.note("The ucode " + ucode + " was not issued from this ledger.");
    }
    return any || ucode == null ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }
}
