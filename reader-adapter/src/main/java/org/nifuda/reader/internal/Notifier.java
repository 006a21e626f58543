package org.nifuda.reader.internal;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls a listener on a thread of its own, so that a slow listener cannot stall the link. */
public final class Notifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);

  private final ReaderListener listener;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("nifuda-listener", true));

  private volatile @Nullable Thread caller;

  /** Starts no thread until there is something to tell. */
  public Notifier(ReaderListener listener) {
    this.listener = listener;
  }

  /** Passes an event on. */
  public void event(ReaderEvent event) {
    later(() -> listener.onEvent(event));
  }

  /** Passes on a message, which is made on the listener's thread. */
  public void message(Supplier<ReaderListener.Message> message) {
    later(() -> listener.onMessage(message.get()));
  }

  private void later(Runnable call) {
    try {
      thread.execute(
          () -> {
            caller = Thread.currentThread();
            try {
              call.run();
            } catch (RuntimeException e) {
              LOG.warn("A reader listener failed", e);
            }
          });
    } catch (RejectedExecutionException e) {
      LOG.debug("A closed reader had more to tell", e);
    }
  }

  /** Gives the listener up to five seconds to hear the rest. */
  @Override
  public void close() {
    thread.shutdown();
    if (Thread.currentThread().equals(caller)) {
      // The listener itself closes the reader, and would wait for its own end.
      return;
    }
    try {
      if (!thread.awaitTermination(5, TimeUnit.SECONDS)) {
        thread.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
