package org.nifuda.warehouse.internal.presence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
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

  private final Map<Subject, Track> tracks = new HashMap<>();
  private final List<Track> newcomers = new ArrayList<>();
  private final Consumer<Change> changes;
  private Rule rule;
  private long nextRound = Long.MIN_VALUE;

  /** Begins with no item. */
  public Presence(Rule rule, Consumer<Change> changes) {
    this.rule = rule;
    this.changes = changes;
  }

  /** Changes the rule, and keeps the items. */
  public void follow(Rule rule) {
    this.rule = rule;
  }

  /** Puts back an item that was present before a restart. */
  public void restore(
      Subject subject, ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    tracks.put(subject, new Track(subject, point, rssi, interval, now));
  }

  /** Takes a sighting, as {@link Track#see} does. */
  public void see(
      Subject subject, ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    Track track = tracks.get(subject);
    if (track == null) {
      track = new Track(subject);
      tracks.put(subject, track);
      newcomers.add(track);
    }
    tell(track.see(rule, point, rssi, interval, now));
  }

  /** Lets time pass. To be called a few times a second. */
  public void advance(long now) {
    for (Track track : newcomers) {
      if (!track.isPresent()) {
        tell(track.review(rule, now));
      }
    }
    newcomers.removeIf(Track::isPresent);
    if (now >= nextRound) {
      nextRound = now + Math.min(LONGEST_ROUND, rule.departAfter() / 10);
      tracks
          .values()
          .removeIf(
              track -> {
                if (track.isPresent()) {
                  tell(track.review(rule, now));
                }
                return track.isOver();
              });
    }
  }

  /** Returns an item's track, if it is followed. */
  public Optional<Track> find(Subject subject) {
    return Optional.ofNullable(tracks.get(subject));
  }

  private void tell(@Nullable Change change) {
    if (change != null) {
      changes.accept(change);
    }
  }
}
