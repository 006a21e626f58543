package org.nifuda.warehouse.internal.settings;

import java.time.Duration;

/**
 * How much the journal keeps.
 *
 * @param keep how long an event stays once every output has it
 * @param limit in octets
 */
public record JournalSettings(Duration keep, long limit, WhenFull whenFull) {
  public static final JournalSettings USUAL =
      new JournalSettings(Duration.ofDays(30), 2_000_000_000L, WhenFull.PAUSE);

  /** What gives way when undelivered events alone fill the limit. */
  public enum WhenFull {
    /** No more movements are recorded until there is room. */
    PAUSE,
    /** The oldest events are given up. */
    DROP
  }
}
