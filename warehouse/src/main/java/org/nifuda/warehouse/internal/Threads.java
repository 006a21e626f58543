package org.nifuda.warehouse.internal;

import java.time.Duration;

/** Waits for threads. An interrupt ends the wait, and stays set. */
public final class Threads {
  private Threads() {}

  /** Waits for as long as it takes. */
  public static void join(Thread thread) {
    join(thread, Duration.ZERO);
  }

  /** Returns whether the thread has ended within {@code limit}. */
  public static boolean join(Thread thread, Duration limit) {
    try {
      thread.join(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
