package org.nifuda.reader.internal;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagReader;

/** Repeats a job's steps while the reader is ready, and puts the job back after a lost link. */
public record FieldWatch(TagReader reader, Deadline end, BooleanSupplier cancelled) {
  /** How long a wait goes without asking whether to stop. */
  public static final Duration POLL = Duration.ofMillis(200);

  // A look that is under way at the end gets this long, which is enough for all but a large field.
  private static final Duration GRACE = Duration.ofSeconds(3);

  /** One look at the field. */
  @FunctionalInterface
  public interface Look {
    /** Returns the tags, cutting the look short once {@code hurry} turns true. */
    List<Tag> take(BooleanSupplier hurry) throws ReaderException;
  }

  /** The work that follows from a look. It must be safe to cut short and to repeat. */
  @FunctionalInterface
  public interface Work<E extends Exception> {
    /** Returns whether to go on. A {@code hurried} look proves nothing about its silent tags. */
    boolean on(List<Tag> field, boolean hurried) throws ReaderException, E;
  }

  /**
   * Runs until the work says no, the end comes, or the job is cancelled.
   *
   * @throws ReaderException if the link is down at the end, or if no look has worked and a second
   *     try fails too
   */
  public <E extends Exception> void run(Look look, Work<E> work) throws ReaderException, E {
    boolean running = false;
    ReaderException lost = null;
    while (!cancelled.getAsBoolean()) {
      if (reader.awaitReady(POLL)) {
        try {
          Deadline grace = Deadline.after(GRACE);
          BooleanSupplier hurry =
              () -> cancelled.getAsBoolean() || (end.hasPassed() && grace.hasPassed());
          List<Tag> field = look.take(hurry);
          running = true;
          if (!work.on(field, hurry.getAsBoolean())) {
            return;
          }
        } catch (ReaderException e) {
          if (e.reason() != ReaderException.Reason.LINK_LOST
              || !(running || (lost == null && comesBack()))) {
            throw e;
          }
          lost = e;
        }
      }
      if (end.hasPassed()) {
        break;
      }
    }
    if (!reader.isConnected()) {
      throw new ReaderException(
          ReaderException.Reason.LINK_LOST,
          "the link to " + reader.address() + " was lost, and had not come back by the end",
          lost);
    }
  }

  /** A peer that has never finished a look gets one quick chance, not an endless wait. */
  private boolean comesBack() throws ReaderException {
    return reader.awaitReady(GRACE) || reader.isConnected();
  }
}
