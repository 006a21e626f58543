package org.nifuda.reader.internal.llrp.wire;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a report whenever none has come for a while. LLRP 1.0.1 has no timed report, and ending
 * the ROSpec to get one would cut its round short. All of it runs on the event loop.
 */
final class ReportPoll {
  private final EventExecutor loop;
  private final Runnable ask;
  private long period;
  private long due;
  private @Nullable Future<?> timer;

  ReportPoll(EventExecutor loop, Runnable ask) {
    this.loop = loop;
    this.ask = ask;
  }

  /** Sets the period; zero for no polls. */
  void every(Duration period) {
    this.period = period.toNanos();
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
    putOff();
    lookIn(this.period);
  }

  /** A timer for each report would cost more than to decode it. */
  void putOff() {
    due = System.nanoTime() + period;
  }

  private void lookIn(long nanos) {
    if (period > 0) {
      timer = loop.schedule(this::fire, nanos, TimeUnit.NANOSECONDS);
    }
  }

  private void fire() {
    long left = due - System.nanoTime();
    if (left > 0) {
      lookIn(left);
      return;
    }
    putOff();
    lookIn(period);
    ask.run();
  }
}
