package org.nifuda.emulator.internal.reader;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tasks to run later on the reader's event loop, which can be called off together. */
final class Timers {
  private static final Logger LOG = LoggerFactory.getLogger(Timers.class);

  private final EventExecutor loop;
  private final Set<Future<?>> pending = new HashSet<>();

  Timers(EventExecutor loop) {
    this.loop = loop;
  }

  void after(long millis, Runnable task) {
    after(Duration.ofMillis(millis), task);
  }

  void after(Duration delay, Runnable task) {
    track(loop.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS));
  }

  /** Repeats a task, without making up for the times that a busy loop missed. */
  void every(long millis, Runnable task) {
    track(loop.scheduleWithFixedDelay(task, millis, millis, TimeUnit.MILLISECONDS));
  }

  void cancel() {
    List.copyOf(pending).forEach(timer -> timer.cancel(false));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // addListener returns the same future.
  private void track(Future<?> timer) {
    pending.add(timer);
    timer.addListener(
        done -> {
          pending.remove(timer);
          if (!done.isSuccess() && !done.isCancelled()) {
            LOG.error("The emulator failed in a timer", done.cause());
          }
        });
  }
}
