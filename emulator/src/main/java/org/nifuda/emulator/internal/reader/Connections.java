package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.Trait;

/** Admits one client at a time, and ends its link in each of the ways that a link can end. */
final class Connections {
  // The statuses of a ConnectionAttemptEvent.
  private static final int SUCCESS = 0;
  private static final int READER_INITIATED_EXISTS = 1;
  private static final int CLIENT_INITIATED_EXISTS = 2;
  private static final int ANOTHER_ATTEMPTED = 4;

  /** A client that hangs up and calls again can be ahead of the news of its own close. */
  private static final int GRACE_MILLIS = 200;

  /** How long Octane waits for a sign of life on the old link before it takes the new one. */
  private static final int OCTANE_PROBE_MILLIS = 3500;

  private final Reader reader;
  private final Timers decisions;
  private final Timers stall;
  private final Timers downtime;
  private final Deque<Link> waiting = new ArrayDeque<>();
  private final CompletableFuture<Boolean> firstClient = new CompletableFuture<>();
  private volatile @Nullable Link current;
  private boolean down;

  Connections(Reader reader) {
    this.reader = reader;
    decisions = reader.newTimers();
    stall = reader.newTimers();
    downtime = reader.newTimers();
  }

  boolean isConnected() {
    return current != null;
  }

  boolean isFree() {
    return current == null && !down;
  }

  boolean isCurrent(Link link) {
    return link.equals(current);
  }

  CompletableFuture<Boolean> firstClient() {
    return firstClient;
  }

  void opened(Link link) {
    Link incumbent = current;
    if (down) {
      link.cut();
    } else if (reader.faults.isBusy()) {
      refuse(link, CLIENT_INITIATED_EXISTS);
    } else if (incumbent == null) {
      admit(link);
    } else {
      reader.outbox.sendNow(incumbent, reader.events.connectionAttempt(ANOTHER_ATTEMPTED));
      waiting.add(link);
      boolean probes = incumbent.isStalled() && reader.model().has(Trait.OCTANE);
      decisions.after(
          probes ? OCTANE_PROBE_MILLIS : GRACE_MILLIS, () -> decide(link, incumbent, probes));
    }
  }

  void closed(Link link) {
    waiting.remove(link);
    if (isCurrent(link)) {
      current = null;
      stall.cancel();
      reader.keepalives.stop();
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
    withCurrent(this::hangUp);
  }

  void drop() {
    withCurrent(
        link -> {
          closed(link);
          link.cut();
        });
  }

  void forget() {
    withCurrent(
        link -> {
          closed(link);
          link.silence();
        });
  }

  void stall(Duration time) {
    withCurrent(
        link -> {
          link.setStalled(true);
          stall.cancel();
          stall.after(time, this::resume);
        });
  }

  void resume() {
    stall.cancel();
    withCurrent(
        link -> {
          link.setStalled(false);
          reader.outbox.drain();
          // Later, because a tag's listener may be the caller, in the middle of a message.
          stall.after(0, link::catchUp);
        });
  }

  void goDown(Duration time) {
    while (!waiting.isEmpty()) {
      waiting.remove().cut();
    }
    drop();
    downtime.cancel();
    down = !time.isZero();
    downtime.after(time, this::comeUp);
  }

  void comeUp() {
    down = false;
  }

  private void decide(Link newcomer, Link incumbent, boolean probed) {
    if (probed && isCurrent(incumbent) && incumbent.isStalled() && waiting.contains(newcomer)) {
      drop();
    }
    if (waiting.remove(newcomer)) {
      refuse(newcomer, incumbent.isDialled() ? READER_INITIATED_EXISTS : CLIENT_INITIATED_EXISTS);
    }
  }

  private void admit(Link link) {
    current = link;
    reader.outbox.sendNow(link, reader.events.connectionAttempt(SUCCESS));
    reader.outbox.attach(link);
    reader.keepalives.restart(link);
    firstClient.complete(true);
  }

  private void refuse(Link link, int status) {
    reader.outbox.sendNow(link, reader.events.connectionAttempt(status));
    link.close();
  }

  private void withCurrent(Consumer<Link> action) {
    Link link = current;
    if (link != null) {
      action.accept(link);
    }
  }
}
