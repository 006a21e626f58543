package org.nifuda.warehouse.internal.presence;

/**
 * How long one reader takes to come back to a tag. With thousands in its field that is many
 * seconds, and a silence must be longer to mean anything. Times are in milliseconds.
 */
public final class Round {
  // The most air time that one tag takes. A longer wait for the next was not spent on tags.
  private static final int LONGEST_READ = 50;
  private static final int IDLE = 2000;
  private static final int LONGEST = 60_000;
  private static final int MEAN_OF = 64;

  private float millis;
  private long newcomerAt = Long.MIN_VALUE / 2;
  private long idle;

  /** Notes a stretch of listening. A reader that has nothing to read is not kept from any tag. */
  public void listened(long time, boolean heardAny) {
    idle = heardAny ? 0 : idle + time;
    if (idle >= IDLE) {
      millis = 0;
    }
  }

  /** In its first round a reader hears nobody twice, so each new tag counts with its air time. */
  void newcomer(long now) {
    millis = Math.min(LONGEST, millis + Math.min(LONGEST_READ, now - newcomerAt));
    newcomerAt = now;
  }

  void again(long silence) {
    millis += (Math.min(LONGEST, silence) - millis) / MEAN_OF;
  }

  /** Returns the mean time from one read of an item to its next. */
  public long millis() {
    return (long) millis;
  }
}
