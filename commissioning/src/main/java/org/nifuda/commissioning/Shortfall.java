package org.nifuda.commissioning;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Judges a run that has ended.
 *
 * @param starved whether a tag needed a ucode, and there was none
 */
record Shortfall(Job job, Supply supply, Tally tally, int written, boolean starved, int crowd) {
  /** Returns in what way the result is not what the job asked for; null if it is. */
  @Nullable String describe() throws LedgerException {
    boolean usedUp = starved || supply.isUsedUp();
    String why =
        job.list().isPresent()
            ? "; the list has no item left that can be given a ucode"
            : "; the range is used up";
    int count = job.count().orElse(0);
    // A job for its whole range is done when the range is, though earlier runs did part of it.
    boolean whole =
        !starved
            && usedUp
            && job.range().filter(it -> it.size().equals(BigInteger.valueOf(count))).isPresent();
    long stranded = usedUp ? supply.itemsLeft() : 0;
    if (written < count && !whole) {
      return written
          + " of "
          + count
          + " written"
          + (usedUp
              ? why
              : crowd > 0 ? "; " + crowd + " writable tags were in the field at once" : "");
    } else if (tally.failed() > 0) {
      return "tags not finished: " + tally.failed() + (starved ? why : "");
    } else if (count == 0 && crowd > 0) {
      return crowd + " writable tags were in the field at once";
    } else if (count == 0 && stranded > 0) {
      return "items with no ucode to take: " + stranded + "; run the list again, with a range";
    } else if (count == 0 && tally.skipped() > 0) {
      return "tags that could not take a ucode: " + tally.skipped();
    }
    return count == 0 && tally.withUcode() == 0 && !usedUp ? "no tag was written" : null;
  }
}
