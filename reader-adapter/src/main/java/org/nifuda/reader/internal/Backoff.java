package org.nifuda.reader.internal;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Spaces out attempts to reconnect. The jitter keeps many clients from coming back in step. */
public final class Backoff {
  private static final long FIRST_MILLIS = 50;
  private static final long LAST_MILLIS = 10_000;

  private long ceiling = FIRST_MILLIS;
  private Deadline next = Deadline.after(Duration.ZERO);

  /** Returns when the next attempt is due. */
  public Deadline next() {
    return next;
  }

  /** Notes a failure, which puts the next attempt off by up to twice as long as the last. */
  public void failed() {
    next =
        Deadline.after(
            Duration.ofMillis(ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling)));
    ceiling = Math.min(LAST_MILLIS, ceiling * 2);
  }

  /** Notes that the link did useful work. A link that opens and breaks at once does not count. */
  public void succeeded() {
    ceiling = FIRST_MILLIS;
  }
}
