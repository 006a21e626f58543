package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;

/** What is present, by the journal. */
public final class Items {
  private static final String COLUMNS =
      "SELECT key, zone, reader, antenna, rssi, since, interval FROM item";
  private static final int PAGE = 1000;

  private final JournalFile file;
  private final Map<String, Long> counts = new HashMap<>();

  Items(JournalFile file) throws IOException {
    this.file = file;
    file.reader()
        .query(
            "SELECT zone, count(*) FROM item GROUP BY zone",
            row -> Map.entry(row.getString(1), row.getLong(2)))
        .forEach(zone -> counts.put(zone.getKey(), zone.getValue()));
  }

  /** Returns how many each zone holds, for those that hold any. It does not block. */
  public synchronized Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  /** Returns an item, if it is present. */
  public Optional<Item> find(Subject subject) throws IOException {
    return file.reader().query(COLUMNS + " WHERE key = ?", Items::item, subject.key()).stream()
        .findFirst();
  }

  /**
   * Returns items in the order of their keys.
   *
   * @param part what the key must hold; empty for all
   * @param after the last key of the page before, or empty
   */
  public List<Item> page(@Nullable String zone, String part, String after, int limit)
      throws IOException {
    String rest = "key > ? AND instr(key, ?) ORDER BY key LIMIT ?";
    Sql sql = part.isEmpty() ? file.reader() : file.searcher();
    return zone == null
        ? sql.query(COLUMNS + " WHERE " + rest, Items::item, after, part, limit)
        : sql.query(COLUMNS + " WHERE zone = ? AND " + rest, Items::item, zone, after, part, limit);
  }

  /** Hands each to {@code action}, without holding them all. */
  public void forEach(Consumer<Item> action) throws IOException {
    List<Item> page = page(null, "", "", PAGE);
    while (!page.isEmpty()) {
      page.forEach(action);
      page = page(null, "", page.get(page.size() - 1).subject().key(), PAGE);
    }
  }

  void apply(Event event) throws IOException {
    Subject subject = event.subject();
    if (subject == null) {
      return;
    }
    switch (event.type()) {
      case ARRIVED, MOVED ->
          file.writer()
              .update(
                  "INSERT OR REPLACE INTO item VALUES (?, ?, ?, ?, ?, ?, 0)",
                  subject.key(),
                  event.get(Field.ZONE),
                  event.get(Field.READER),
                  Objects.requireNonNullElse(event.antenna(), 0),
                  event.rssi(),
                  event.time().toEpochMilli());
      case DEPARTED -> file.writer().update("DELETE FROM item WHERE key = ?", subject.key());
      default -> {}
    }
  }

  void apply(Step.HandOver step) throws IOException {
    file.writer()
        .update(
            "UPDATE item SET reader = ?, antenna = ?, rssi = ?, interval = ? WHERE key = ?",
            step.reader(),
            step.antenna(),
            step.rssi(),
            step.interval(),
            step.subject().key());
  }

  /** Counts an event that is now durable. */
  synchronized void count(Event event) {
    switch (event.type()) {
      case ARRIVED -> add(event.get(Field.ZONE), 1);
      case DEPARTED -> add(event.get(Field.ZONE), -1);
      case MOVED -> {
        add(event.get(Field.FROM), -1);
        add(event.get(Field.ZONE), 1);
      }
      default -> {}
    }
  }

  private void add(@Nullable String zone, long more) {
    counts.merge(
        String.valueOf(zone),
        more,
        (before, change) -> before + change == 0 ? null : before + change);
  }

  private static Item item(ResultSet row) throws SQLException {
    return new Item(
        Subject.parse(row.getString(1)),
        row.getString(2),
        row.getString(3),
        row.getInt(4),
        row.getObject(5) == null ? null : row.getInt(5),
        Instant.ofEpochMilli(row.getLong(6)),
        row.getLong(7));
  }
}
