package org.nifuda.hub;

import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;

/**
 * One site's latest word on an item. Times are Unix milliseconds.
 *
 * @param since when the site was first known to hear it
 * @param heard when it last did
 * @param until when it said that the item is gone; or else when its next sighting is overdue
 * @param sequence like {@code said}, as the last sighting had it, to know that one again
 */
record Stay(
    SiteSighting.Place place,
    @Nullable Integer rssi,
    long since,
    long heard,
    boolean gone,
    long until,
    long sequence,
    long said) {
  /**
   * Returns the stay after a sighting, which is {@code before} if that says nothing new.
   *
   * @param stored when the broker took the sighting, which cannot have been made later
   */
  static @Nullable Stay after(@Nullable Stay before, SiteSighting sighting, long stored) {
    long said = sighting.time().toEpochMilli();
    // Either alone can go back: the sequence with a new journal, and the time when a clock is set.
    if (before != null && sighting.sequence() <= before.sequence && said <= before.said) {
      return before;
    }
    Stay open = before == null || before.gone ? null : before;
    long ahead = Math.max(0, said - stored);
    long heard;
    if (sighting.lastSeen() != null) {
      heard =
          Math.max(
              Math.min(said, sighting.lastSeen().toEpochMilli()) - ahead,
              open == null ? Long.MIN_VALUE : open.heard);
    } else if (open != null) {
      heard = open.heard;
    } else {
      return before;
    }
    return new Stay(
        sighting.place(),
        sighting.rssi(),
        open == null ? heard : open.since,
        heard,
        sighting.gone(),
        sighting.gone() ? said - ahead : heard + 2 * sighting.every(),
        sighting.sequence(),
        said);
  }

  Stay begunAnew() {
    return new Stay(place, rssi, heard, heard, gone, until, sequence, said);
  }

  String site() {
    return place.site();
  }
}
