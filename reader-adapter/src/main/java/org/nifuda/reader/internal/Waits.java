package org.nifuda.reader.internal;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;

/** Turns an interruption of a wait into the reader interface's exception. */
public final class Waits {
  private Waits() {}

  /** Something that blocks. */
  @FunctionalInterface
  public interface Wait<T extends @Nullable Object> {
    /** Blocks. */
    T get() throws InterruptedException;
  }

  /** Runs {@code wait}. An interrupted thread keeps its flag. */
  public static <T extends @Nullable Object> T on(Wait<T> wait) throws ReaderException {
    try {
      return wait.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ReaderException(ReaderException.Reason.CLOSED, "interrupted", e);
    }
  }

  /** Returns the next element, or nothing once {@code deadline} has passed and none is waiting. */
  public static <T> Optional<T> poll(BlockingQueue<T> queue, Deadline deadline)
      throws ReaderException {
    return on(() -> Optional.ofNullable(queue.poll(deadline.nanosLeft(), TimeUnit.NANOSECONDS)));
  }
}
