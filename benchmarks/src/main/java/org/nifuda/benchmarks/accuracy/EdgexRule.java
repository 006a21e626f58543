package org.nifuda.benchmarks.accuracy;

/**
 * The rule of EdgeX's inventory service: the mean of the last 20 RSSI values must lead by 6 dB, a
 * margin that falls by 0.008 dB a millisecond from 500 ms after the old zone last saw the tag.
 */
final class EdgexRule implements Locator {
  private static final int WINDOW = 20;

  private final Report report;
  private final int[][] values = new int[Floor.ZONES][WINDOW];
  private final int[] reads = new int[Floor.ZONES];
  private int current = -1;
  private long lastSeenThere;

  EdgexRule(Report report) {
    this.report = report;
  }

  @Override
  public void see(int zone, int rssi, long now) {
    values[zone][reads[zone]++ % WINDOW] = rssi;
    double margin = 6 - 0.008 * Math.max(0, now - lastSeenThere - 500);
    if (zone != current && (current < 0 || mean(zone) > mean(current) + margin)) {
      current = zone;
      report.at(zone, now);
    }
    if (zone == current) {
      lastSeenThere = now;
    }
  }

  private double mean(int zone) {
    double sum = 0;
    for (int value : values[zone]) {
      sum += value;
    }
    return sum / Math.min(reads[zone], WINDOW);
  }
}
