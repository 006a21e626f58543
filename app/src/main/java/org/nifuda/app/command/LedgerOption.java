package org.nifuda.app.command;

import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;
import picocli.CommandLine.Option;

/** The {@code --ledger} option. */
final class LedgerOption {
  static final String HELP =
      "The ledger: a file, or 'jdbc:postgresql://host/database?user=name' with any password in"
          + " NIFUDA_LEDGER_PASSWORD.";

  @Option(names = "--ledger", required = true, paramLabel = "DB", description = HELP)
  private String location;

  Ledger open(Terminal terminal) throws LedgerException {
    return Ledger.open(location, password(terminal));
  }

  Ledger openExisting(Terminal terminal) throws LedgerException {
    return Ledger.openExisting(location, password(terminal));
  }

  static @Nullable String password(Terminal terminal) {
    return terminal.secret("NIFUDA_LEDGER_PASSWORD").orElse(null);
  }
}
