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
  private Duration period = Duration.ZERO;
  private @Nullable Future<?> timer;

  ReportPoll(EventExecutor loop, Runnable ask) {
    this.loop = loop;
    this.ask = ask;
  }

  /** Sets the period; zero for no polls. */
  void every(Duration period) {
    this.period = period;
    putOff();
  }

  void putOff() {
    if (timer != null) {
      timer.cancel(false);
    }
    timer =
        period.isZero() ? null : loop.schedule(this::fire, period.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void fire() {
    timer = null;
    putOff();
    ask.run();
  }
}
