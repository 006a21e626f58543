package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.tagformat.Ucode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda ledger retire}. */
@Command(
    name = "retire",
    description =
        "Give up a damaged or lost tag. Its ucode is never issued again, and its item waits for a"
            + " new tag and a new ucode.")
public final class LedgerRetireCommand extends LedgerCommand {
  @Parameters(
      paramLabel = "UCODE",
      description = "The tag's ucode, which `ledger list --search` finds.")
  private Ucode ucode;

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the history.")
  private String reason = "";

  @Option(names = "--yes", description = "Confirm it: it cannot be undone.")
  private boolean yes;

  @Mixin private OperatorOptions by;
  @Mixin private FormatOption format;

  /** Creates the command. */
  public LedgerRetireCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    if (!yes) {
      throw new IllegalArgumentException("retiring a ucode cannot be undone; add --yes");
    }
    LedgerEntry entry = ledger.retire(ucode, reason, by.operator(), by.station());
    format.printer(terminal, LedgerListCommand.COLUMNS).printAll(List.of(Rows.of(entry)));
    if (entry.list() != null) {
      terminal.note(
          "If the item is still in the list "
              + entry.list()
              + ", run that again, with a --range if it has none, to give the item a new tag.");
    }
    return ExitStatus.DONE;
  }
}
