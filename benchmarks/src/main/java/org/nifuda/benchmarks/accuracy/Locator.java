package org.nifuda.benchmarks.accuracy;

/** A rule that follows one item, and reports each zone that it puts the item in. */
interface Locator {
  /** Hears where a rule puts the item, and when. */
  interface Report {
    void at(int zone, long now);
  }

  default void listened(int zone, long millis, long now) {}

  void see(int zone, int rssi, long now);
}
