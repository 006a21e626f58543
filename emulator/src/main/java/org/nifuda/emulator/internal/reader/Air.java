package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** When the air is taken. One reader has one, so a spec that is cut short does not free it. */
final class Air {
  private final AtomicLong used = new AtomicLong();
  private long freeAt;

  Air(long now) {
    freeAt = now;
  }

  /** Notes that the air has been idle until now, unless it is still taken. */
  void idleUntil(long now) {
    freeAt = Math.max(freeAt, now);
  }

  /** Keeps a running account, so that late timers do not add up. */
  void take(Duration time) {
    freeAt += time.toNanos();
    used.addAndGet(time.toNanos());
  }

  long freeAt() {
    return freeAt;
  }

  /** Returns all the time taken so far. Other threads may ask. */
  Duration used() {
    return Duration.ofNanos(used.get());
  }
}
