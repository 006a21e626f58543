package org.nifuda.app.service;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.Outcome;
import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Ucode;

/**
 * What the operator is told of one tag.
 *
 * @param item what the ledger has its ucode for
 */
public record TagReport(Outcome outcome, @Nullable Item item, Instant time) {
  static @Nullable Ucode ucodeOf(Outcome outcome) {
    return outcome instanceof Outcome.Failed failed
        ? failed.reserved()
        : outcome.tag().ucode().orElse(null);
  }

  /** Returns text that is the same for as long as there is nothing new to say of a tag. */
  static String keyOf(Outcome outcome) {
    Object more =
        outcome instanceof Outcome.Skipped
            ? outcome.tag().memory() instanceof Memory.Unreadable
            : ucodeOf(outcome);
    return outcome.tag().id().key() + " " + outcome.getClass().getSimpleName() + " " + more;
  }

  boolean isWritten() {
    return outcome instanceof Outcome.Written;
  }

  boolean isFailed() {
    return outcome instanceof Outcome.Failed;
  }

  /** Returns this as the report of a tag that merely has its ucode. */
  TagReport asAlready(boolean retired) {
    return new TagReport(new Outcome.Already(outcome.tag(), false, retired), item, time);
  }
}
