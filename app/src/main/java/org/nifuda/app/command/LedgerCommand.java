package org.nifuda.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import picocli.CommandLine.Mixin;

/** What the {@code ledger} commands share: open a ledger, and do one thing with it. */
abstract class LedgerCommand implements Callable<Integer> {
  final Terminal terminal;

  @Mixin private LedgerOption ledgerOption;

  LedgerCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Does the thing, and returns the exit status. */
  abstract int with(Ledger ledger) throws IOException;

  /** Returns whether a ledger is made where there is none. */
  boolean creates() {
    return false;
  }

  @Override
  public Integer call() throws IOException {
    try (Ledger ledger =
        creates() ? ledgerOption.open(terminal) : ledgerOption.openExisting(terminal)) {
      return with(ledger);
    }
  }
}
