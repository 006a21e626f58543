package org.nifuda.warehouse.internal.presence;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Subject;

/**
 * Every item of a site. Times are milliseconds on any clock that is never set. It is for one thread
 * at a time.
 */
public final class Presence {
  private static final long LONGEST_ROUND = 1000;
  private static final int LEAST_AT_ONCE = 5000;
  private static final int MOST_HELD = 1_000_000;

  private final Map<Object, Track> tracks = new HashMap<>();
  private final Deque<Track> inTurn = new ArrayDeque<>();
  private final Deque<Track> newcomers = new ArrayDeque<>();
  private final Consumer<Change> changes;
  private Rule rule;
  private long nextRound = Long.MIN_VALUE;
  private int leftInRound;
  private long advancedAt;
  private boolean holding;

  /** Begins with no item. */
  public Presence(Rule rule, Consumer<Change> changes) {
    this.rule = rule;
    this.changes = changes;
  }

  /** Changes the rule, and keeps the items. */
  public void follow(Rule rule) {
    this.rule = rule;
  }

  /**
   * Has new items wait with their arrivals, or go on. They are followed meanwhile, and a flood of
   * them then keeps no other item's move waiting.
   */
  public void holdArrivals(boolean hold) {
    holding = hold && newcomers.size() < MOST_HELD;
  }

  /** Puts back an item that was present before a restart. */
  public void restore(
      Subject subject, ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    add(new Track(subject, point, rssi, interval, now));
  }

  private void add(Track track) {
    tracks.put(track.key, track);
    inTurn.add(track);
  }

  /** Takes a sighting, as {@link Track#see} does. */
  public void see(
      Subject subject, ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    Track track = tracks.get(Track.keyOf(subject));
    if (track == null) {
      track = new Track(subject);
      add(track);
      newcomers.add(track);
    }
    if (holding && !track.isPresent()) {
      track.hear(point, rssi, interval, now);
    } else {
      tell(track.see(rule, point, rssi, interval, now));
    }
  }

  /** Lets time pass. To be called a few times a second. */
  public void advance(long now) {
    // A few thousand at most, so that the caller can hold back while their events are written.
    for (int left = holding ? 0 : Math.min(LEAST_AT_ONCE, newcomers.size()); left > 0; left--) {
      Track track = newcomers.remove();
      if (!track.isPresent() && !track.isOver()) {
        tell(track.review(rule, now));
        if (!track.isPresent()) {
          newcomers.add(track);
        }
      }
    }
    long period = Math.max(1, Math.min(LONGEST_ROUND, rule.departAfter() / 10));
    if (leftInRound == 0 && now >= nextRound) {
      nextRound = now + period;
      leftInRound = inTurn.size();
    }
    // A large site's round is spread over its period, so that no read waits for all of it.
    long share =
        Math.max(LEAST_AT_ONCE, inTurn.size() * Math.min(period, now - advancedAt) / period);
    advancedAt = now;
    for (; leftInRound > 0 && share > 0; leftInRound--, share--) {
      review(inTurn.remove(), now);
    }
  }

  private void review(Track track, long now) {
    if (track.isPresent()) {
      tell(track.review(rule, now));
    }
    if (track.isOver()) {
      tracks.remove(track.key);
    } else {
      inTurn.add(track);
    }
  }

  /** Returns an item's track, if it is followed. */
  public Optional<Track> find(Subject subject) {
    return Optional.ofNullable(tracks.get(Track.keyOf(subject)));
  }

  private void tell(@Nullable Change change) {
    if (change != null) {
      changes.accept(change);
    }
  }
}
