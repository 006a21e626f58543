package org.nifuda.emulator.internal.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Encoder;

/** Sends what the reader says unasked, or holds it while there is nobody to take it. */
final class Outbox {
  private static final int MOST_HELD_EVENTS = 1000;

  private final ReaderModel model;
  private final Config config;
  private final Deque<Held> backlog = new ArrayDeque<>();
  private @Nullable Link link;
  private boolean holding;
  private int heldTags;
  private int heldEvents;
  private int lastId;

  /** An event, or a report. A report is encoded when sent, in the version of that link. */
  private record Held(int tags, IntFunction<Encoder> message) {}

  Outbox(ReaderModel model, Config config) {
    this.model = model;
    this.config = config;
  }

  void attach(Link newLink) {
    link = newLink;
    holding = config.holds();
    if (!holding) {
      clear();
    }
  }

  void detach() {
    link = null;
  }

  /** Ends the hold, for as long as this link lasts. */
  void release() {
    holding = false;
    drain();
  }

  void clear() {
    backlog.clear();
    heldTags = 0;
    heldEvents = 0;
  }

  boolean isCongested() {
    return link != null && link.isCongested();
  }

  int heldTags() {
    return heldTags;
  }

  int version() {
    return link == null ? 1 : link.version();
  }

  /** Sends a message past any hold, and returns its ID. */
  int sendNow(Link to, Encoder message) {
    int id = model.has(Trait.ZERO_MESSAGE_IDS) ? 0 : ++lastId;
    to.send(message.frame(to.version(), id));
    return id;
  }

  void event(Encoder message) {
    // Octane holds reports only.
    boolean lost = model.has(Trait.OCTANE) && (link == null || holding);
    if (!lost && heldEvents < MOST_HELD_EVENTS) {
      offer(new Held(0, version -> message));
    }
  }

  /** Sends a report. One with no tags is not worth holding. */
  void report(int tags, IntFunction<Encoder> message) {
    if (tags > 0 || recipient() != null) {
      offer(new Held(tags, message));
    }
  }

  /** Forgets the oldest report held, and returns whether there was one. */
  boolean dropOldestReport() {
    for (Iterator<Held> all = backlog.iterator(); all.hasNext(); ) {
      int tags = all.next().tags();
      if (tags > 0) {
        all.remove();
        heldTags -= tags;
        return true;
      }
    }
    return false;
  }

  private void offer(Held held) {
    if (link != null || config.holds()) {
      backlog.add(held);
      heldTags += held.tags();
      heldEvents += held.tags() == 0 ? 1 : 0;
      drain();
    }
  }

  /** Sends what has been held, if there is anybody to take it. */
  void drain() {
    Link to = recipient();
    if (to != null) {
      backlog.forEach(held -> sendNow(to, held.message().apply(to.version())));
      clear();
    }
  }

  private @Nullable Link recipient() {
    return holding || link == null || link.isStalled() ? null : link;
  }
}
