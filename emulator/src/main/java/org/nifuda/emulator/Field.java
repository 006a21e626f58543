package org.nifuda.emulator;

import java.util.Collection;
import java.util.List;
import org.nifuda.emulator.internal.gen2.Placement;
import org.nifuda.emulator.internal.gen2.Population;

/**
 * The tags in front of one antenna. A tag may be in several fields. Safe to use from any thread.
 */
public final class Field {
  private static final int DEFAULT_RSSI = -50;

  private final Population population = new Population();

  Field() {}

  /** Puts a tag in the field, with an RSSI of -50 dBm. */
  public void add(Gen2Tag tag) {
    add(tag, DEFAULT_RSSI);
  }

  /**
   * Puts a tag in the field, or changes its RSSI if it is there.
   *
   * @param rssi in dBm, from -128 to 0, when the antenna transmits at 30 dBm. It follows the
   *     transmit power decibel for decibel, and below -80 dBm the tag is not seen.
   */
  public void add(Gen2Tag tag, int rssi) {
    if (rssi < -128 || rssi > 0) {
      throw new IllegalArgumentException("an RSSI is from -128 to 0 dBm, not " + rssi);
    }
    population.add(tag, tag.transponder(), rssi);
  }

  /** Puts tags in the field at one instant: an inventory round sees all of them or none. */
  public void addAll(Collection<Gen2Tag> tags) {
    population.atOnce(() -> tags.forEach(this::add));
  }

  /** Takes a tag out of the field, if it is there, even between two words of a write. */
  public void remove(Gen2Tag tag) {
    population.remove(tag.transponder());
  }

  /** Takes every tag out. */
  public void clear() {
    population.clear();
  }

  /** Returns whether the tag is in the field now. */
  public boolean contains(Gen2Tag tag) {
    return population.contains(tag.transponder());
  }

  /** Returns the tags in the field now, in the order in which they came. */
  public List<Gen2Tag> tags() {
    return population.placements().stream().map(Placement::tag).toList();
  }

  Population population() {
    return population;
  }
}
