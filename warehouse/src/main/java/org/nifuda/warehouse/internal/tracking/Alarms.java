package org.nifuda.warehouse.internal.tracking;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.journal.Step;

/**
 * The alarms that stand. One is raised at once, and cleared only when all has been well for a
 * while, so a value at its limit does not flap. They are kept with their events, across restarts.
 */
final class Alarms {
  private static final String PREFIX = "alarm:";

  private final Map<String, String> standing = new HashMap<>();
  private final Map<String, Long> wellSince = new HashMap<>();

  Alarms(Journal journal) throws IOException {
    journal
        .marks(PREFIX)
        .forEach((name, state) -> standing.put(name.substring(PREFIX.length()), state));
  }

  /**
   * Takes a state, which is null if all is well, and returns the mark to keep if the alarm has
   * changed.
   */
  Optional<Step> note(String name, @Nullable String state, long calm, long now) {
    if (state != null) {
      wellSince.remove(name);
      if (state.equals(standing.put(name, state))) {
        return Optional.empty();
      }
    } else if (standing.containsKey(name)
        && now - wellSince.computeIfAbsent(name, unused -> now) >= calm) {
      standing.remove(name);
      wellSince.remove(name);
    } else {
      return Optional.empty();
    }
    return Optional.of(new Step.Mark(PREFIX + name, state));
  }

  @Nullable String state(String name) {
    return standing.get(name);
  }
}
