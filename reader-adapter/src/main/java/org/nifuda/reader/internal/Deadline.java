package org.nifuda.reader.internal;

import java.time.Duration;

/** A moment to stop waiting at. Setting the computer's clock does not move it. */
public record Deadline(long nanoTime) {
  // Short enough that differences of nanoTime cannot overflow.
  private static final Duration LONGEST = Duration.ofDays(100 * 365);

  /** Returns the moment {@code duration} from now. */
  public static Deadline after(Duration duration) {
    return new Deadline(
        System.nanoTime() + (duration.compareTo(LONGEST) < 0 ? duration : LONGEST).toNanos());
  }

  /** Returns a moment that does not come. */
  public static Deadline never() {
    return after(LONGEST);
  }

  /** Returns the nanoseconds to go, or 0. */
  public long nanosLeft() {
    return Math.max(0, nanoTime - System.nanoTime());
  }

  /** Returns whether the moment has come. */
  public boolean hasPassed() {
    return nanosLeft() == 0;
  }
}
