package org.nifuda.warehouse.internal.presence;

import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Subject;

/**
 * What the rule has decided about an item.
 *
 * @param at where it is now, or was last
 * @param from where it was, for a move
 * @param rssi its mean signal there, if that is known
 * @param lastHeard when it was last heard there, unless that was before a restart
 * @param interval how often it says that it sends, or 0
 */
public record Change(
    Kind kind,
    Subject subject,
    ReadPoint at,
    @Nullable ReadPoint from,
    @Nullable Integer rssi,
    @Nullable Long lastHeard,
    long interval) {
  /** The kinds of change. */
  public enum Kind {
    ARRIVED,
    MOVED,
    DEPARTED,
    /**
     * Another antenna of the same zone has taken it over, or it states another interval. That is no
     * event, but a restart must know.
     */
    HANDED_OVER
  }
}
