package org.nifuda.warehouse.internal.presence;

import org.jspecify.annotations.Nullable;

/** How one read point hears one item, and how that compares with the item's own read point. */
final class Signal {
  /**
   * Stands in for the signal of a reader that gives none. Those are HF, and hear only what is near.
   */
  private static final int NEAR = -20;

  private static final int MEAN_OF = 5;
  private static final int FIRST_PAUSE = 500;
  private static final int LEAST_QUIET = 300;
  private static final int PAUSE_FADES = 20;
  private static final float NOISE_DB = 6;

  final ReadPoint point;
  // Only a rival has one, and most items have no rival.
  private @Nullable Lead lead;
  @Nullable Signal next;
  float mean;
  short reads;
  long firstHeard;
  long lastHeard;
  private boolean measured;
  private long listenedAtLast;
  // The longest that it lately went between two reads, which is what a silence is judged by.
  private int pause = FIRST_PAUSE;

  Signal(ReadPoint point, @Nullable Integer rssi, long now) {
    this.point = point;
    mean = level(rssi);
    measured = rssi != null;
    firstHeard = now;
    lastHeard = now;
    listenedAtLast = point.listened();
  }

  Lead lead() {
    if (lead == null) {
      lead = new Lead();
    }
    return lead;
  }

  void forgetLead() {
    lead = null;
  }

  static int level(@Nullable Integer rssi) {
    return rssi == null ? NEAR : rssi;
  }

  /** {@code answers} is whether the item waits to be asked, as a tag does and a marker does not. */
  void hear(@Nullable Integer rssi, boolean answers, long now) {
    long silence = silence();
    if (reads == 0) {
      point.round().newcomer(now);
    } else if (answers) {
      point.round().again(silence);
    }
    if (reads == 0 || isStale()) {
      reads = 0;
      firstHeard = now;
    }
    pause =
        capped(
            Math.max(
                Math.min(silence, 2L * pause + FIRST_PAUSE),
                pause - (silence + PAUSE_FADES - 1) / PAUSE_FADES));
    reads = (short) Math.min(reads + 1, Short.MAX_VALUE);
    mean += (level(rssi) - mean) / Math.min(reads, MEAN_OF);
    measured = rssi != null;
    lastHeard = now;
    listenedAtLast = point.listened();
  }

  /** Notes that the item says it sends this seldom. */
  void expectEvery(long millis) {
    pause = capped(Math.max(pause, 2 * millis));
  }

  static int capped(long millis) {
    return (int) Math.min(millis, Integer.MAX_VALUE);
  }

  /** Returns how long the read point has listened since it last heard the item. */
  long silence() {
    return point.listened() - listenedAtLast;
  }

  /** Returns the silence that is longer than missed reads explain. */
  long quietAfter() {
    return LEAST_QUIET + Math.max(pause * 3L / 2, 2 * point.round().millis());
  }

  boolean isQuiet() {
    return silence() > quietAfter();
  }

  /** Returns whether its last reads are too old to say anything of now. */
  boolean isStale() {
    return silence() > 3 * quietAfter();
  }

  /** Returns by how many dB luck may have moved the mean. */
  float doubt() {
    return NOISE_DB / (float) Math.sqrt(Math.max(1, reads));
  }

  float strength() {
    return mean - doubt();
  }

  @Nullable Integer rssi() {
    return measured ? Math.round(mean) : null;
  }

  boolean isIn(String zone) {
    return point.zone().equals(zone);
  }
}
