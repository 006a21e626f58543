package org.nifuda.app.command;

import java.io.IOException;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda ledger backup}. */
@Command(
    name = "backup",
    description = "Copy the ledger as it is at one moment, while jobs go on. The copy is a ledger.")
public final class LedgerBackupCommand extends LedgerCommand {
  @Option(
      names = "--output",
      required = true,
      paramLabel = "DB",
      description = "A new file, or a PostgreSQL database with no entries.")
  private String output;

  /** Creates the command. */
  public LedgerBackupCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    terminal.progress("Copying...");
    ledger.backUp(output, LedgerOption.password(terminal));
    terminal.progress("");
    terminal.note("The ledger is copied. Never let jobs run on both copies.");
    return ExitStatus.DONE;
  }
}
