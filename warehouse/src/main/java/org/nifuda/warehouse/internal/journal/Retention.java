package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.time.InstantSource;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the journal within its age and its size. Events go from the old end only, a few at a time.
 */
public final class Retention {
  private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
  private static final int CHUNK = 2000;
  // A small journal gives up a small share at a time.
  private static final int OCTETS_FOR_EACH_OF_A_CHUNK = 10_000;

  private final Sql sql;
  private final Journal journal;
  private final InstantSource clock;

  /** What the limit has cost, the mildest first. */
  public enum Pressure {
    NONE,
    /** Events that every output has were removed before their time. */
    TRIMMED,
    /** Events were removed that an output never got. */
    DROPPED,
    /** Nothing more may be removed. */
    FULL
  }

  /** What one round did. With {@code more}, the next should follow at once. */
  public record Round(long size, Pressure pressure, boolean more) {}

  Retention(Sql sql, Journal journal, InstantSource clock) {
    this.sql = sql;
    this.journal = journal;
    this.clock = clock;
  }

  /** Removes one chunk of events, if any must go for the journal to be within {@code limit}. */
  public Round run(JournalSettings settings, long limit) throws IOException {
    long size = size();
    long first = sql.number("SELECT min(sequence) FROM event");
    long chunk = Math.max(1, Math.min(CHUNK, limit / OCTETS_FOR_EACH_OF_A_CHUNK));
    long end = Math.min(journal.last(), first + chunk - 1);
    long delivered = Math.min(end, journal.cursors().slowest());
    if (size <= limit) {
      long young =
          sql.number(
              "SELECT min(sequence) FROM event WHERE sequence <= ? AND recorded > ?",
              delivered,
              clock.millis() - settings.keep().toMillis());
      return new Round(
          size, Pressure.NONE, remove(first, young == 0 ? delivered : young - 1) == chunk);
    } else if (remove(first, delivered) > 0) {
      return new Round(size(), Pressure.TRIMMED, true);
    }
    for (String output : journal.cursors().unused().keySet()) {
      if (giveUpSetAside(output, chunk) > 0) {
        return new Round(size(), Pressure.TRIMMED, true);
      }
    }
    if (settings.whenFull() == JournalSettings.WhenFull.PAUSE) {
      return new Round(size, Pressure.FULL, false);
    }
    // What is set aside is older than what still waits.
    for (String output : journal.cursors().inUse()) {
      if (giveUpSetAside(output, chunk) > 0) {
        return new Round(size(), Pressure.DROPPED, true);
      }
    }
    if (first == 0) {
      return new Round(size, Pressure.FULL, false);
    }
    journal.cursors().inUse().forEach(output -> journal.cursors().skip(output, end));
    journal.cursors().save();
    remove(first, end);
    return new Round(size(), Pressure.DROPPED, true);
  }

  private int giveUpSetAside(String output, long most) throws IOException {
    int count = journal.setAside(output).discardOldest(most);
    if (count > 0) {
      journal.cursors().countDropped(output, count);
      journal.cursors().save();
      LOG.error(
          "{}: {} events that were set aside are dropped, since the journal is full",
          output,
          count);
    }
    return count;
  }

  private int remove(long first, long last) throws IOException {
    return first == 0 || last < first
        ? 0
        : sql.update("DELETE FROM event WHERE sequence <= ?", last);
  }

  /** The file does not shrink, but its free pages are used again. */
  private long size() throws IOException {
    return (sql.number("PRAGMA page_count") - sql.number("PRAGMA freelist_count"))
        * sql.number("PRAGMA page_size");
  }
}
