package org.nifuda.reader.internal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;

/** Makes a lost link again, with pauses that grow, until the reader is closed. */
public final class Reconnection {
  private final String name;
  private final Notifier notifier;
  private final Backoff backoff = new Backoff();
  private final CountDownLatch closed = new CountDownLatch(1);
  private @Nullable String lastComplaint;

  /** One attempt to connect. */
  @FunctionalInterface
  public interface Connect {
    /** Connects, or says why not. */
    void run() throws ReaderException;
  }

  /** Serves the reader that has this address. */
  public Reconnection(String name, Notifier notifier) {
    this.name = name;
    this.notifier = notifier;
  }

  /** Connects again and again until the link is up. Returns false if the deadline came first. */
  public boolean await(Deadline deadline, BooleanSupplier isUp, Connect connect)
      throws ReaderException {
    requireOpen();
    while (!isUp.getAsBoolean()) {
      long pause = Math.min(backoff.next().nanosLeft(), deadline.nanosLeft());
      if (!Waits.on(() -> closed.await(pause, TimeUnit.NANOSECONDS))
          && backoff.next().hasPassed()) {
        attempt(connect);
      }
      requireOpen();
      if (deadline.hasPassed() && !isUp.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private void attempt(Connect connect) throws ReaderException {
    try {
      connect.run();
      lastComplaint = null;
      notifier.event(new ReaderEvent.LinkRestored());
    } catch (ReaderException e) {
      if (e.reason() == ReaderException.Reason.CLOSED) {
        throw e;
      }
      String complaint = String.valueOf(e.getMessage());
      if (!complaint.equals(lastComplaint)) {
        lastComplaint = complaint;
        notifier.event(new ReaderEvent.LinkLost(complaint));
      }
    } finally {
      // Counted even on success, until the link has done some work.
      backoff.failed();
    }
  }

  /** Notes that the link did useful work. */
  public void worked() {
    backoff.succeeded();
  }

  /** Ends any wait, and all attempts. */
  public void close() {
    closed.countDown();
  }

  /** Returns whether {@link #close} was called. */
  public boolean isClosed() {
    return closed.getCount() == 0;
  }

  /** Throws if {@link #close} was called. */
  public void requireOpen() throws ReaderException {
    if (isClosed()) {
      throw new ReaderException(ReaderException.Reason.CLOSED, name + " is closed");
    }
  }
}
