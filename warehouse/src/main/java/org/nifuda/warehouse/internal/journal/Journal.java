package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.EventType;

/**
 * The durable record of events. Nothing that it returns can be lost by a crash. Calls block, unless
 * they say not.
 */
public final class Journal implements AutoCloseable {
  private static final String LAST = "sequence";
  private static final String SET_MARK = "INSERT OR REPLACE INTO mark VALUES (?, ?)";

  private final JournalFile file;
  private final InstantSource clock;
  private final Items items;
  private final Cursors cursors;
  private final long run = new SecureRandom().nextLong();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private volatile long last;

  private Journal(JournalFile file, InstantSource clock) throws IOException {
    this.file = file;
    this.clock = clock;
    items = new Items(file);
    cursors = new Cursors(file);
    last = file.reader().number("SELECT value FROM mark WHERE name = ?", LAST);
  }

  /** Opens a journal, and creates it if there is none. Only one process may have it. */
  public static Journal open(Path path, InstantSource clock) throws IOException {
    JournalFile file = JournalFile.open(path.toAbsolutePath());
    try {
      return new Journal(file, clock);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Takes steps in one transaction, and returns once they are on the disk. */
  public synchronized void append(List<Step> steps) throws IOException {
    last = file.writer().transaction(() -> write(steps));
    for (Step step : steps) {
      if (step instanceof Step.Tell tell) {
        items.count(tell.event());
      }
    }
    listeners.forEach(Runnable::run);
  }

  private long write(List<Step> steps) throws IOException {
    Sql sql = file.writer();
    long sequence = last;
    long now = clock.millis();
    for (Step step : steps) {
      if (step instanceof Step.Tell tell) {
        Entry entry = new Entry(++sequence, run, tell.event());
        sql.update(
            "INSERT INTO event VALUES (?, ?, ?, ?, ?)",
            sequence,
            now,
            entry.key(),
            tell.event().type().word(),
            entry.toJson());
        items.apply(tell.event());
      } else if (step instanceof Step.HandOver handOver) {
        items.apply(handOver);
      } else if (step instanceof Step.Mark mark && mark.value() != null) {
        sql.update(SET_MARK, mark.name(), mark.value());
      } else if (step instanceof Step.Mark mark) {
        sql.update("DELETE FROM mark WHERE name = ?", mark.name());
      }
    }
    sql.update(SET_MARK, LAST, sequence);
    return sequence;
  }

  /** Has {@code listener}, which must not block, run after each {@link #append}. */
  public void onAppend(Runnable listener) {
    listeners.add(listener);
  }

  /** Takes back a listener. */
  public void forget(Runnable listener) {
    listeners.remove(listener);
  }

  /** Returns the sequence of the newest event, or 0. It does not block. */
  public long last() {
    return last;
  }

  /** Returns the events that follow a sequence, as far as they are still kept. */
  public List<Entry> after(long sequence, int limit) throws IOException {
    return entries(
        "sequence > ? AND sequence <= ? ORDER BY sequence LIMIT ?", sequence, last, limit);
  }

  /**
   * Returns the events before a sequence, the newest first: all, or those with one {@link
   * Entry#key}, and of these, all or those of one type.
   */
  public List<Entry> before(
      long sequence, @Nullable String key, @Nullable EventType type, int limit) throws IOException {
    String rest = "sequence < ? ORDER BY sequence DESC LIMIT ?";
    if (key == null) {
      return entries(rest, sequence, limit);
    }
    return entries(
        "key = ? AND type = coalesce(?, type) AND " + rest,
        key,
        type == null ? null : type.word(),
        sequence,
        limit);
  }

  private List<Entry> entries(String where, @Nullable Object... values) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (String body :
        file.reader()
            .query("SELECT body FROM event WHERE " + where, row -> row.getString(1), values)) {
      entries.add(EventJson.read(body));
    }
    return entries;
  }

  /** Returns the marks whose names begin so. */
  public Map<String, String> marks(String prefix) throws IOException {
    return file
        .reader()
        .query(
            "SELECT name, value FROM mark WHERE instr(name, ?) = 1",
            row -> Map.entry(row.getString(1), row.getString(2)),
            prefix)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Returns what is present. */
  public Items items() {
    return items;
  }

  /** Returns the outputs' places. */
  public Cursors cursors() {
    return cursors;
  }

  /** Returns the events that one output has set aside. */
  public SetAside setAside(String output) {
    return new SetAside(file, output, clock);
  }

  /** Returns what clears away old events. */
  public Retention retention() {
    return new Retention(file.writer(), this, clock);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      cursors.save();
    }
  }
}
