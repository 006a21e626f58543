package org.nifuda.emulator.internal.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Problem;

/** Specs by ID, in the order in which they were added. Any thread may ask for the IDs. */
final class SpecTable<T> {
  private final int capacity;
  private final Config config;
  private final Map<Long, T> specs = new LinkedHashMap<>();

  SpecTable(int capacity, Config config) {
    this.capacity = capacity;
    this.config = config;
  }

  synchronized List<Long> ids() {
    return List.copyOf(specs.keySet());
  }

  synchronized List<T> all() {
    return List.copyOf(specs.values());
  }

  synchronized boolean has(long id) {
    return specs.containsKey(id);
  }

  /** Adds a spec, or refuses the message that brought it if the table is full. */
  synchronized void add(Decoder message, long id, T spec) {
    if (specs.size() == capacity) {
      throw message.refuse(
          Problem.OVERFLOW_PARAMETER,
          "this reader holds " + capacity + " at most; delete one first");
    }
    specs.put(id, spec);
    config.changed();
  }

  /** Removes a spec, unless its ID has gone to another since. */
  synchronized void remove(long id, T spec) {
    if (specs.remove(id, spec)) {
      config.changed();
    }
  }

  /** Reads the ID that is the whole of a message, and returns its spec, or all specs for 0. */
  synchronized List<T> select(Decoder message, String field, boolean zeroMeansAll) {
    long id = message.wide(field, 32);
    message.check((id == 0 && zeroMeansAll) || has(id), "there is no spec with the ID " + id);
    message.end();
    return id == 0 ? all() : List.of(Objects.requireNonNull(specs.get(id)));
  }
}
