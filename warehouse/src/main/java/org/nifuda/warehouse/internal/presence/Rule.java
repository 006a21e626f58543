package org.nifuda.warehouse.internal.presence;

import org.nifuda.warehouse.internal.settings.PresenceSettings;

/** The settings, as the rule uses them: times in milliseconds, and the lead in dB. */
public record Rule(long arriveAfter, long moveAfter, int moveLead, long departAfter) {
  /**
   * The evidence for a move, in dB. With 6 dB of noise, two equal antennas reach it about once in a
   * million reads.
   */
  static final float PROOF = 100;

  /** Returns the rule for a site. With one zone there is nothing to wait for on arrival. */
  public static Rule of(PresenceSettings settings, int zones) {
    return new Rule(
        zones > 1 ? settings.arriveAfter().toMillis() : 0,
        settings.moveAfter().toMillis(),
        settings.moveLead(),
        settings.departAfter().toMillis());
  }

  /** Returns how long something may stand in the way without the item being taken for gone. */
  long shadow() {
    return 5 * moveAfter;
  }
}
