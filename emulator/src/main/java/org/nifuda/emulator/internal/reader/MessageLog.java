package org.nifuda.emulator.internal.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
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
  }

  public synchronized List<ReceivedMessage> all() {
    return List.copyOf(messages);
  }

  public synchronized void clear() {
    messages.clear();
    octets = 0;
  }
}
