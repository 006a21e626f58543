package org.nifuda.commissioning;

import java.util.List;
import org.nifuda.reader.Tag;

/** What a job is doing just now, for a station's display. A release may add kinds. */
public sealed interface Progress {
  /**
   * A look at the field has been dealt with.
   *
   * @param present the number of tags in it
   * @param outcomes the latest of this run for each of those that has one
   * @param crowd the writable tags that are in each other's way; 0 if they are not
   */
  record Looked(int present, List<Outcome> outcomes, int crowd) implements Progress {}

  /** An attempt on a tag begins. */
  record Writing(Tag tag) implements Progress {}

  /** A tag failed, or cannot be read. It may yet be written, so this is not its final outcome. */
  record Trouble(Outcome outcome) implements Progress {}

  /** The ledger is locked or out of reach. The job waits, and writes nothing. */
  record LedgerAway(String detail) implements Progress {}

  /** The ledger answers again. */
  record LedgerBack() implements Progress {}

  /** The range runs low. It is told once. */
  record RangeLow(RangeStatus range) implements Progress {}
}
