package org.nifuda.benchmarks.accuracy;

/** The item is wherever it was last read. */
final class LastRead implements Locator {
  private final Report report;
  private int current = -1;

  LastRead(Report report) {
    this.report = report;
  }

  @Override
  public void see(int zone, int rssi, long now) {
    if (zone != current) {
      current = zone;
      report.at(zone, now);
    }
  }
}
