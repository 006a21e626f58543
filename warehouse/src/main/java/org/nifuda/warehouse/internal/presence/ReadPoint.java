package org.nifuda.warehouse.internal.presence;

/**
 * One antenna of one reader, with a clock that runs only while it listens. An item's silence is
 * measured on that clock, so an outage of any kind makes no item depart. Times are in milliseconds.
 */
public final class ReadPoint {
  private final String reader;
  private final int antenna;
  private final String zone;
  private final Round round;
  private long listened;
  private long listenedAt;

  /** Creates a reader's only one. */
  public ReadPoint(String reader, int antenna, String zone, long now) {
    this(reader, antenna, zone, new Round(), now);
  }

  /**
   * Creates one that has not listened yet. A reader's antennas take turns, so they share its round.
   */
  public ReadPoint(String reader, int antenna, String zone, Round round, long now) {
    this.round = round;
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

  Round round() {
    return round;
  }

  long listened() {
    return listened;
  }

  long deafFor(long now) {
    return now - listenedAt;
  }
}
