package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * How far each output has got. A cursor moves in memory and is saved a moment later, so after a
 * crash an output may get its last events again.
 */
public final class Cursors {
  private static final String SAVE = "UPDATE cursor SET sequence = ?, dropped = ? WHERE output = ?";

  private final JournalFile file;
  private final Map<String, Position> positions = new ConcurrentHashMap<>();
  private final Set<String> inUse = ConcurrentHashMap.newKeySet();
  private Map<String, Position> saved;

  /** The last event that an output is done with, and how many up to there it never got. */
  public record Position(long sequence, long dropped) {}

  Cursors(JournalFile file) throws IOException {
    this.file = file;
    file.reader()
        .query(
            "SELECT output, sequence, dropped FROM cursor",
            row -> Map.entry(row.getString(1), new Position(row.getLong(2), row.getLong(3))))
        .forEach(it -> positions.put(it.getKey(), it.getValue()));
    saved = Map.copyOf(positions);
  }

  /**
   * Says which outputs there are, each with where it leads. Only these hold events back. A new one
   * begins after {@code last}, unless it takes the place of one that has gone.
   */
  public synchronized void use(Map<String, String> outputs, long last) throws IOException {
    save();
    Map<String, String> before = new TreeMap<>();
    file.writer()
        .query(
            "SELECT output, destination FROM cursor",
            row -> Map.entry(row.getString(1), row.getString(2)))
        .forEach(it -> before.put(it.getKey(), it.getValue()));
    Map<String, List<String>> forebears = Succession.of(before, outputs);
    Map<String, Position> next = new HashMap<>(positions);
    forebears.forEach(
        (output, names) -> {
          next.put(
              output,
              names.stream()
                  .map(this::of)
                  .min(Comparator.comparingLong(Position::sequence))
                  .orElse(new Position(last, 0)));
          names.stream().filter(name -> !outputs.containsKey(name)).forEach(next::remove);
        });
    saved = file.writer().transaction(() -> replace(outputs, forebears, next));
    forebears
        .keySet()
        .forEach(output -> positions.put(output, next.getOrDefault(output, of(output))));
    positions.keySet().retainAll(next.keySet());
    inUse.addAll(outputs.keySet());
    inUse.retainAll(outputs.keySet());
  }

  private Map<String, Position> replace(
      Map<String, String> outputs, Map<String, List<String>> forebears, Map<String, Position> next)
      throws IOException {
    Sql sql = file.writer();
    for (Map.Entry<String, String> output : outputs.entrySet()) {
      String name = output.getKey();
      Position at = Objects.requireNonNull(next.get(name));
      sql.update(
          "INSERT OR REPLACE INTO cursor VALUES (?, ?, ?, ?)",
          name,
          output.getValue(),
          at.sequence(),
          at.dropped());
      for (String old : forebears.getOrDefault(name, List.of())) {
        if (!outputs.containsKey(old)) {
          sql.update("UPDATE OR REPLACE set_aside SET output = ? WHERE output = ?", name, old);
          sql.update("DELETE FROM cursor WHERE output = ?", old);
        }
      }
    }
    return Map.copyOf(next);
  }

  /** Returns the outputs that once were, with their places. */
  public Map<String, Position> unused() {
    Map<String, Position> unused = new TreeMap<>(positions);
    unused.keySet().removeAll(inUse);
    return unused;
  }

  /** Returns an output's place. It does not block. */
  public Position of(String output) {
    return positions.getOrDefault(output, new Position(0, 0));
  }

  /** Notes that an output is done with all up to a sequence. */
  public void advance(String output, long sequence) {
    positions.computeIfPresent(
        output, (name, at) -> new Position(Math.max(at.sequence(), sequence), at.dropped()));
  }

  /** Moves an output past events that are gone, and returns how many of them it had not got. */
  public long skip(String output, long sequence) {
    AtomicLong dropped = new AtomicLong();
    positions.computeIfPresent(
        output,
        (name, at) -> {
          dropped.set(Math.max(0, sequence - at.sequence()));
          return new Position(at.sequence() + dropped.get(), at.dropped() + dropped.get());
        });
    return dropped.get();
  }

  void countDropped(String output, long more) {
    positions.computeIfPresent(
        output, (name, at) -> new Position(at.sequence(), at.dropped() + more));
  }

  Set<String> inUse() {
    return Set.copyOf(inUse);
  }

  /** Returns the last event that every output is known, on the disk, to be done with. */
  synchronized long slowest() {
    return inUse.stream()
        .map(saved::get)
        .mapToLong(at -> at == null ? 0 : at.sequence())
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /** Writes the cursors that have moved. */
  public synchronized void save() throws IOException {
    Map<String, Position> now = Map.copyOf(positions);
    if (!now.equals(saved)) {
      saved =
          file.writer()
              .transaction(
                  () -> {
                    for (Map.Entry<String, Position> at : now.entrySet()) {
                      file.writer()
                          .update(
                              SAVE, at.getValue().sequence(), at.getValue().dropped(), at.getKey());
                    }
                    return now;
                  });
    }
  }
}
