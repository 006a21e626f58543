package org.nifuda.reader;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where, how well and how often a tag was heard.
 *
 * @param antennas those that heard it, the strongest first; empty if the reader does not say
 * @param rssi the strongest signal in dBm, if the reader says
 * @param count the times that it answered
 * @param time when it was first reported, by this computer's clock: readers' clocks are often wrong
 */
public record Sighting(List<Integer> antennas, @Nullable Integer rssi, int count, Instant time) {
  /** Copies the list. */
  public Sighting {
    antennas = List.copyOf(antennas);
  }

  /** Returns both sightings as one. */
  public Sighting merge(Sighting other) {
    boolean stronger = other.rssi != null && (rssi == null || other.rssi > rssi);
    Sighting best = stronger ? other : this;
    Set<Integer> all = new LinkedHashSet<>(best.antennas);
    all.addAll(stronger ? antennas : other.antennas);
    return new Sighting(
        List.copyOf(all),
        best.rssi,
        (int) Math.min(Integer.MAX_VALUE, (long) count + other.count),
        time.isAfter(other.time) ? other.time : time);
  }
}
