package org.nifuda.warehouse.internal.settings;

import java.time.Duration;

/**
 * When an item arrives, moves and departs.
 *
 * @param arriveAfter how long zones may compete for a new item; may be zero
 * @param moveAfter the least time for which another zone must lead
 * @param moveLead in dB, by which it must lead
 * @param departAfter how long its reader must listen for it in vain
 * @param otherTags whether tags with no ucode have events too
 */
public record PresenceSettings(
    Duration arriveAfter,
    Duration moveAfter,
    int moveLead,
    Duration departAfter,
    boolean otherTags) {
  public static final PresenceSettings USUAL =
      new PresenceSettings(
          Duration.ofMillis(500), Duration.ofSeconds(1), 4, Duration.ofSeconds(30), false);
}
