package org.nifuda.warehouse.internal.output.hub;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;

/**
 * What a site says of an item: where it hears it, or that it has listened for it in vain.
 *
 * @param sequence of the last event in the site's journal that this takes into account
 * @param time when the site said so
 * @param lastSeen null only for an item that is gone, and was last heard before a restart
 * @param every the milliseconds after which the site will say it again, if it still hears the item
 */
public record SiteSighting(
    Ucode ucode,
    Place place,
    @Nullable Integer rssi,
    boolean gone,
    long sequence,
    Instant time,
    @Nullable Instant lastSeen,
    long every) {
  /** An antenna, which is 0 if the reader has none to tell apart. */
  public record Place(String site, String zone, String reader, int antenna) {}
}
