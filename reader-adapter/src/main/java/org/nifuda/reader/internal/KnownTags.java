package org.nifuda.reader.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The tags that a watch has heard lately, and which of them have been away. */
public final class KnownTags<T extends KnownTag> {
  /** The most tags that are remembered. Past it, the one that came first is forgotten. */
  static final int LIMIT = 20_000;

  // A tag is absent after this long, or after this many rounds if a large field makes them slow.
  private static final long ABSENCE = TimeUnit.SECONDS.toNanos(2);
  private static final int ABSENT_ROUNDS = 6;
  // A round that reads memory is slower, so most must do without.
  private static final int REFRESH_ROUNDS = 8;
  // Longer than the first round of the largest field.
  private static final long FORGOTTEN = TimeUnit.MINUTES.toNanos(3);

  private final Map<Object, T> tags = new LinkedHashMap<>();
  private long round;
  private long sweptAt;

  /** Starts with none. */
  public KnownTags(long now) {
    sweptAt = now;
  }

  /** Notes that a tag was heard, and returns it if it is known. */
  public @Nullable T heard(Object key, long now) {
    return heard(key, now, false);
  }

  /** Likewise. One that {@code stayed} was in the last look, however long ago that was. */
  public @Nullable T heard(Object key, long now, boolean stayed) {
    T tag = tags.get(key);
    if (tag != null) {
      long gap = now - tag.heardAt;
      if (!stayed && gap > absence()) {
        tag.returned();
      }
      if (gap > 0) {
        round += (Math.min(gap, absence()) - round) / 64;
      }
      tag.heard(refresh(), now);
    }
    return tag;
  }

  /** Remembers a tag, and returns it. */
  public T add(Object key, T tag) {
    long now = tag.heardAt;
    if (now - sweptAt > FORGOTTEN) {
      tags.values().removeIf(old -> now - old.heardAt > FORGOTTEN);
      sweptAt = now;
    }
    if (tags.size() >= LIMIT) {
      tags.remove(tags.keySet().iterator().next());
    }
    tags.put(key, tag);
    return tag;
  }

  /** Returns whether a tag has gone unheard for long enough to have left. */
  public boolean isAbsent(KnownTag tag, long now) {
    return now - tag.heardAt > absence();
  }

  /** Returns the nanoseconds of silence that make an absence. */
  public long absence() {
    return Math.max(ABSENCE, ABSENT_ROUNDS * round);
  }

  /** Returns the nanoseconds for which the memory of a tag that stays goes unread. */
  public long refresh() {
    return Math.max(KnownTag.REFRESH, REFRESH_ROUNDS * round);
  }

  /** Returns the mean nanoseconds from one sighting of a tag to the next. */
  public long round() {
    return round;
  }
}
