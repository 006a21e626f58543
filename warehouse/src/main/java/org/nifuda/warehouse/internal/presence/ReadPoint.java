package org.nifuda.warehouse.internal.presence;

/**
 * One antenna of one reader, with a clock that runs only while it listens. An item's silence is
 * measured on that clock, so an outage of any kind makes no item depart. Times are in milliseconds.
 */
public final class ReadPoint {
  private final String reader;
  private final int antenna;
  private final String zone;
  private long listened;
  private long listenedAt;

  /** Creates one that has not listened yet. */
  public ReadPoint(String reader, int antenna, String zone, long now) {
    this.reader = reader;
    this.antenna = antenna;
    this.zone = zone;
    listenedAt = now;
  }

  /** Returns the reader's name. */
  public String reader() {
    return reader;
  }

  /** Returns the antenna, or 0 if the reader has none to tell apart. */
  public int antenna() {
    return antenna;
  }

  /** Returns the zone that it covers. */
  public String zone() {
    return zone;
  }

  /** Notes that it has listened for so long, up to now. */
  public void listenedFor(long millis, long now) {
    listened += millis;
    listenedAt = now;
  }

  long listened() {
    return listened;
  }

  long deafFor(long now) {
    return now - listenedAt;
  }
}
