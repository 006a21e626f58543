package org.nifuda.warehouse.internal.presence;

/**
 * The evidence that a rival read point hears an item better than its own does: a cumulative sum
 * (Page, 1954) of the differences in dB, each less the lead that is asked for. Noise and a lead
 * that is too small drain it, so only a sustained lead fills it.
 */
final class Lead {
  /** One wild read counts for no more than this. */
  static final float MOST_DB = 24;

  float score;

  /** When the score last left zero. */
  long since;

  /** Whether the rival has heard the item while it was at home, so that hearing it is no news. */
  boolean crossReads;

  private int rivalSum;
  private int rivalReads;
  private long rivalSince;
  private int homeSum;
  private int homeReads;

  void rivalHeard(int level, long now) {
    if (rivalReads == 0) {
      rivalSince = now;
    }
    rivalSum += level;
    rivalReads++;
  }

  void homeHeard(int level) {
    homeSum += level;
    homeReads++;
  }

  /**
   * Compares the reads of both since the last comparison, if both have some. Each read is used
   * once.
   */
  void compare(int lead) {
    if (rivalReads > 0 && homeReads > 0) {
      crossReads = true;
      // A mean of many reads is surer than one read: up to twice, as its variance goes.
      float weight = Math.min(2, 2f * rivalReads * homeReads / (rivalReads + homeReads));
      add((float) rivalSum / rivalReads - (float) homeSum / homeReads, weight, lead);
    }
  }

  /**
   * Counts the rival's reads against a level, since the item's own read point has fallen silent.
   */
  void compareWith(float level, int lead) {
    if (rivalReads > 0) {
      add((float) rivalSum / rivalReads - level, rivalReads, lead);
    }
  }

  private void add(float difference, float weight, int lead) {
    if (score == 0) {
      since = rivalSince;
    }
    float most = Math.max(MOST_DB, 2f * lead);
    // No more than proof is stored up, so a lead that has ended proves nothing a moment later.
    score = Math.max(0, Math.min(Rule.PROOF, score + weight * (Math.min(most, difference) - lead)));
    forgetReads();
  }

  void reset() {
    score = 0;
    forgetReads();
  }

  private void forgetReads() {
    rivalSum = 0;
    rivalReads = 0;
    homeSum = 0;
    homeReads = 0;
  }
}
