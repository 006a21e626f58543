package org.nifuda.emulator.internal.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.MessageType;

/** Admits one client at a time, and keeps its link alive. */
final class Connections {
  // The statuses of a ConnectionAttemptEvent.
  private static final int SUCCESS = 0;
  private static final int READER_INITIATED_EXISTS = 1;
  private static final int CLIENT_INITIATED_EXISTS = 2;
  private static final int ANOTHER_ATTEMPTED = 4;

  /** A client that hangs up and calls again can be ahead of the news of its own close. */
  private static final int GRACE_MILLIS = 200;

  private final Reader reader;
  private final Timers keepalives;
  private final Timers refusals;
  private final Deque<Link> waiting = new ArrayDeque<>();
  private final Set<Integer> unacknowledged = new HashSet<>();
  private volatile @Nullable Link current;

  Connections(Reader reader) {
    this.reader = reader;
    keepalives = reader.newTimers();
    refusals = reader.newTimers();
  }

  boolean isConnected() {
    return current != null;
  }

  boolean isCurrent(Link link) {
    return link.equals(current);
  }

  void opened(Link link) {
    Link incumbent = current;
    if (incumbent == null) {
      admit(link);
      return;
    }
    reader.outbox.sendNow(incumbent, reader.events.connectionAttempt(ANOTHER_ATTEMPTED));
    waiting.add(link);
    refusals.after(
        GRACE_MILLIS,
        () -> {
          if (waiting.remove(link)) {
            refuse(link, incumbent.isDialled() ? READER_INITIATED_EXISTS : CLIENT_INITIATED_EXISTS);
          }
        });
  }

  void closed(Link link) {
    waiting.remove(link);
    if (isCurrent(link)) {
      current = null;
      keepalives.cancel();
      reader.outbox.detach();
      if (!waiting.isEmpty()) {
        admit(waiting.remove());
      }
    }
  }

  /** Closes a link that the client has asked to close. */
  void close(Link link) {
    closed(link);
    link.close();
  }

  /** Closes a link unasked, and says so first. */
  void hangUp(Link link) {
    reader.outbox.sendNow(link, reader.events.connectionClose());
    close(link);
  }

  void hangUp() {
    Link link = current;
    if (link != null) {
      hangUp(link);
    }
  }

  void restartKeepalives(Link link) {
    keepalives.cancel();
    unacknowledged.clear();
    if (reader.config.keepalive() > 0) {
      keepalives.every(reader.config.keepalive(), () -> sendKeepalive(link));
    }
  }

  void acknowledged(int messageId) {
    if (unacknowledged.contains(messageId)) {
      unacknowledged.clear();
    }
  }

  private void sendKeepalive(Link link) {
    int threshold = reader.config.linkDownThreshold();
    if (threshold > 0 && unacknowledged.size() >= threshold) {
      hangUp(link);
      return;
    }
    int id = reader.outbox.sendNow(link, new Encoder(MessageType.KEEPALIVE));
    if (threshold > 0) {
      unacknowledged.add(id);
    }
  }

  private void admit(Link link) {
    current = link;
    reader.outbox.sendNow(link, reader.events.connectionAttempt(SUCCESS));
    reader.outbox.attach(link);
    restartKeepalives(link);
  }

  private void refuse(Link link, int status) {
    reader.outbox.sendNow(link, reader.events.connectionAttempt(status));
    link.close();
  }
}
