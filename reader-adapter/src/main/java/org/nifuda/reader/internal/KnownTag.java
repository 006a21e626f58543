package org.nifuda.reader.internal;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.tagformat.Ucode;

/** What a watch remembers of one tag, and how far it trusts that. Times are nanoTime's. */
public class KnownTag {
  /** How long the memory of a tag that stays goes unread, unless rounds are slow. */
  static final long REFRESH = TimeUnit.SECONDS.toNanos(8);

  // A tag that is coming into range gets tries for three seconds; after that, one with each
  // refresh.
  private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(25);
  private static final int QUICK_TRIES = 7;

  private @Nullable Ucode ucode;
  private boolean certain;
  private long readAt;
  private long triedAt;
  private byte misses;
  private long refresh = REFRESH;
  long heardAt;

  /** Creates one whose memory is still to be read. */
  public KnownTag(long now) {
    heardAt = now;
  }

  /** Returns a read of this tag, with its ucode if that is certain. */
  public final TagRead read(TagId id, int antenna, @Nullable Integer rssi, int count) {
    return new TagRead(id, certain ? ucode : null, !certain, antenna, rssi, count, null);
  }

  /** Notes that the memory has just been read. */
  public final void holds(@Nullable Ucode ucode, long now) {
    this.ucode = ucode;
    certain = true;
    readAt = now;
    misses = 0;
  }

  /** Notes that the memory may have changed. */
  public final void doubt() {
    certain = false;
  }

  /** Notes that the tag is back after an absence, and so is as good as new. */
  protected void returned() {
    certain = false;
    misses = 0;
  }

  final void heard(long refresh, long now) {
    this.refresh = refresh;
    // A ucode stands through one refresh that the memory does not answer, and no second.
    certain &= now - readAt < refresh / 8 * 15;
    heardAt = now;
  }

  /** Notes an attempt on the memory, which counts as a miss until {@link #holds}. */
  public final void tried(long now) {
    misses = (byte) Math.min(QUICK_TRIES, misses + 1);
    triedAt = now;
  }

  /** Returns whether it is known what the tag holds. */
  public final boolean isCertain() {
    return certain;
  }

  /** Returns whether that is known, from a read less than {@code age} ago. */
  public final boolean isNewerThan(long age, long now) {
    return certain && now - readAt < age;
  }

  /** Returns whether that is known, and not yet to be read again. */
  public final boolean isFresh(long now) {
    return isNewerThan(refresh, now);
  }

  /** Returns the attempts since the memory last answered. */
  public final int misses() {
    return misses;
  }

  /** Returns whether it has missed so often that it deserves no more haste. */
  public final boolean isHopeless() {
    return misses == QUICK_TRIES;
  }

  /** Returns whether to read its memory now. */
  public final boolean isDue(long now) {
    return !isFresh(now)
        && (misses == 0 || now - triedAt >= (isHopeless() ? refresh : FIRST_PAUSE << misses));
  }
}
