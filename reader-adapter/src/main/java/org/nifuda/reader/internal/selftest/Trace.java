package org.nifuda.reader.internal.selftest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.freedesktop.dbus.messages.Message;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Waits;

/** Keeps the start of a reader's conversation, and its events. */
public final class Trace implements ReaderListener {
  /** The most characters that are kept, a frame counting as its hex. */
  public static final int LIMIT = 4 << 20;

  // For an entry's time and its field names.
  private static final int OVERHEAD = 100;
  private static final int MOST_EVENTS = 100;
  private static final Duration LAG = Duration.ofSeconds(10);

  private final Consumer<ReaderEvent> onEvent;
  private final List<Message> messages = new ArrayList<>();
  private final List<String> events = new ArrayList<>();
  private long size;
  private int leftOut;
  private Instant latest = Instant.MIN;

  /** Creates one that passes events on. */
  public Trace(Consumer<ReaderEvent> onEvent) {
    this.onEvent = onEvent;
  }

  @Override
  public synchronized void onEvent(ReaderEvent event) {
    if (events.size() < MOST_EVENTS) {
      events.add(event.message());
    }
    onEvent.accept(event);
  }

  @Override
  public boolean traces() {
    return true;
  }

  @Override
  public synchronized void onMessage(Message message) {
    size += OVERHEAD + message.text().length() + 2L * message.frame().length();
    if (size <= LIMIT) {
      messages.add(message);
    } else {
      leftOut++;
    }
    latest = message.time();
    notifyAll();
  }

  /** Returns the messages that were kept. */
  public synchronized List<Message> messages() {
    return List.copyOf(messages);
  }

  /** Returns the number of messages past the limit. */
  public synchronized int leftOut() {
    return leftOut;
  }

  /** Returns the first hundred events. */
  public synchronized List<String> events() {
    return List.copyOf(events);
  }

  /**
   * Returns all messages up to {@code end}. They come late, so the caller must have caused one
   * since.
   */
  public synchronized List<Message> until(Instant end) throws Skip, ReaderException {
    Deadline deadline = Deadline.after(LAG);
    while (latest.isBefore(end) && !deadline.hasPassed()) {
      Waits.on(
          () -> {
            pause(deadline);
            return true;
          });
    }
    if (leftOut > 0 || latest.isBefore(end)) {
      throw new Skip("the trace is not whole; try this check alone, with --only");
    }
    return messages.stream().filter(message -> message.time().isBefore(end)).toList();
  }

  private void pause(Deadline deadline) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedWait(this, deadline.nanosLeft());
  }
}
