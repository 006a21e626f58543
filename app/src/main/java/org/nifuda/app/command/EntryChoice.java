package org.nifuda.app.command;

import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;
import picocli.CommandLine.Option;

/** The options that choose some of a ledger's entries. */
final class EntryChoice {
  @Option(
      names = "--search",
      paramLabel = "TEXT",
      description =
          "Only entries with this in their ucode, their tag's identifiers or their item's cells.")
  private String search = "";

  @Option(
      names = "--list-name",
      paramLabel = "NAME",
      description = "Only the entries of this list.")
  private @Nullable String list;

  String search() {
    return search;
  }

  /** Returns the list's name, having seen that there is such a list. */
  @Nullable String list(Ledger ledger) throws LedgerException {
    if (list != null) {
      require(ledger, list);
    }
    return list;
  }

  static void require(Ledger ledger, String list) throws LedgerException {
    if (ledger.lists().find(list).isEmpty()) {
      throw new IllegalArgumentException(
          "the ledger has no list called " + list + "; `nifuda ledger lists` shows them");
    }
  }
}
