package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.nifuda.emulator.ReceivedMessage;
import org.nifuda.emulator.internal.wire.Frame;

/** The latest messages received. Any thread may read it. */
public final class MessageLog {
  private static final int MOST_MESSAGES = 10_000;
  private static final int MOST_OCTETS = 16 << 20;

  private final Deque<ReceivedMessage> messages = new ArrayDeque<>();
  private int octets;

  MessageLog() {}

  synchronized void add(Frame frame) {
    messages.add(new ReceivedMessage(frame.name(), frame.octets()));
    octets += frame.octets().length();
    while (messages.size() > MOST_MESSAGES || octets > MOST_OCTETS) {
      octets -= messages.remove().frame().length();
    }
    notifyAll();
  }

  /** Returns the first message of a name, as soon as there is one; empty after the timeout. */
  public synchronized Optional<ReceivedMessage> await(String name, Duration timeout)
      throws InterruptedException {
    long start = System.nanoTime();
    while (true) {
      Optional<ReceivedMessage> first =
          messages.stream().filter(each -> each.name().equals(name)).findFirst();
      long left = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - start);
      if (first.isPresent() || left <= 0) {
        return first;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  public synchronized List<ReceivedMessage> all() {
    return List.copyOf(messages);
  }

  public synchronized void clear() {
    messages.clear();
    octets = 0;
  }
}
