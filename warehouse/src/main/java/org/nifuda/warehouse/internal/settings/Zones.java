package org.nifuda.warehouse.internal.settings;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The zones of one reader.
 *
 * @param others the zone of any antenna that is not listed; null if those are not followed
 */
public record Zones(Map<Integer, String> byAntenna, @Nullable String others) {
  /** For a reader that is not watched. */
  public static final Zones NONE = new Zones(Map.of(), null);

  /** Returns one zone for all antennas. */
  public static Zones of(String zone) {
    return new Zones(Map.of(), zone);
  }

  /** Returns an antenna's zone, if it has one. */
  public @Nullable String at(int antenna) {
    return byAntenna.getOrDefault(antenna, others);
  }

  /** Returns every zone once. */
  public List<String> all() {
    return Stream.concat(new TreeMap<>(byAntenna).values().stream(), Stream.ofNullable(others))
        .distinct()
        .toList();
  }
}
