package org.nifuda.warehouse.internal.tracking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the warehouse has of one reader. The counts are since the service started.
 *
 * @param listening whether its reads are coming in, and so whether its items can depart
 * @param withoutUcode the tags that it hears now which hold none
 * @param unreadable the reads of tags whose memory had not answered
 */
public record ReaderStatus(
    List<String> zones,
    boolean listening,
    long reads,
    int withoutUcode,
    long unreadable,
    List<Antenna> antennas) {
  /**
   * An antenna that the site file names, or that the reader has told of. 0 stands for a reader with
   * none.
   *
   * @param missed whether it is unplugged, and a zone counts on it
   */
  public record Antenna(
      int antenna, @Nullable String zone, boolean connected, boolean missed, long reads) {}

  /** Returns whether every antenna that a zone counts on is listening. */
  public boolean covers(String zone) {
    return listening && antennas.stream().noneMatch(it -> it.missed() && zone.equals(it.zone()));
  }
}
