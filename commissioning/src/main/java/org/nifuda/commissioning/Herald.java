package org.nifuda.commissioning;

import java.util.Objects;
import java.util.function.Consumer;
import org.nifuda.reader.Tag;

/** Tells a run's progress to a display, and what is in the way to the operator, once each. */
final class Herald {
  private final Consumer<String> advice;
  private final Consumer<Progress> progress;
  private int crowd;
  private boolean away;

  Herald(Consumer<String> advice, Consumer<Progress> progress) {
    this.advice = advice;
    this.progress = progress;
  }

  void looked(Progress.Looked look) {
    if (look.crowd() > 0 && look.crowd() != crowd) {
      advice.accept(
          look.crowd()
              + " writable tags are in the field; leave one, or write them all as a batch");
    }
    crowd = look.crowd();
    if (away) {
      away = false;
      advice.accept("the ledger is back");
      progress.accept(new Progress.LedgerBack());
    }
    progress.accept(look);
  }

  void writing(Tag tag) {
    progress.accept(new Progress.Writing(tag));
  }

  void trouble(Outcome outcome, String what) {
    advice.accept(outcome.tag().id() + " " + what);
    progress.accept(new Progress.Trouble(outcome));
  }

  void ledgerAway(LedgerException cause) {
    if (!away) {
      away = true;
      advice.accept("waiting for the ledger, and writing nothing: " + cause.getMessage());
      progress.accept(new Progress.LedgerAway(String.valueOf(cause.getMessage())));
    }
  }

  void rangeLow(RangeStatus range) {
    advice.accept(
        "the range "
            + Objects.requireNonNullElse(range.name(), range.range().toString())
            + " runs low: "
            + range.left()
            + " left");
    progress.accept(new Progress.RangeLow(range));
  }
}
