package org.nifuda.app.command;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.ListRow;
import org.nifuda.commissioning.Outcome;
import org.nifuda.commissioning.Progress;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.tagformat.Ucode;

/**
 * Tells the operator of a list's job which thing the next tag is for. Without a list it says
 * nothing.
 */
final class ListGuide implements Consumer<Progress> {
  private final Ledger ledger;
  private final @Nullable String list;
  private final boolean oneByOne;
  private final Terminal terminal;
  private Deadline due = Deadline.after(Duration.ZERO);
  private String shown = "";

  ListGuide(Ledger ledger, @Nullable String list, boolean oneByOne, Terminal terminal) {
    this.ledger = ledger;
    this.list = list;
    this.oneByOne = oneByOne;
    this.terminal = terminal;
  }

  @Override
  public void accept(Progress progress) {
    try {
      if (progress instanceof Progress.Writing) {
        due = Deadline.after(Duration.ZERO);
      } else if (progress instanceof Progress.Looked && due.hasPassed()) {
        // Another station, or a retirement, can change what is next.
        due = Deadline.after(Duration.ofMillis(500));
        showNext();
      } else if (progress instanceof Progress.Trouble trouble
          && trouble.outcome() instanceof Outcome.Failed failure) {
        showOwner(failure.reserved());
      }
    } catch (LedgerException e) {
      // The job meets the same failure at its next step, and tells of it.
      shown = "";
    }
  }

  void showNext() throws LedgerException {
    for (ListRow row :
        list != null && oneByOne ? ledger.lists().waiting(list, 1) : List.<ListRow>of()) {
      String next =
          "Next: row "
              + row.number()
              + ", "
              + (row.item().name().isEmpty() ? row.ucode() : row.item().name());
      if (!next.equals(shown)) {
        shown = next;
        terminal.note(next);
      }
    }
  }

  private void showOwner(@Nullable Ucode ucode) throws LedgerException {
    Item item =
        list == null || ucode == null
            ? null
            : ledger.find(ucode).map(LedgerEntry::item).orElse(null);
    if (item != null) {
      terminal.note(
          "That tag is for "
              + (item.name().isEmpty() ? ucode : item.name())
              + ", and no other will be until you present it again or run `nifuda ledger retire "
              + ucode
              + "`.");
    }
  }

  void showRest() throws LedgerException {
    long rest =
        list == null ? 0 : ledger.lists().find(list).map(it -> it.size() - it.written()).orElse(0L);
    if (rest > 0) {
      terminal.note("Items still to tag: " + rest);
    }
  }
}
