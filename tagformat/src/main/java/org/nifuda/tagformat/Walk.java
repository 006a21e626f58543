package org.nifuda.tagformat;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data sets of an area, up to the terminator, a fault in their framing, or the area's end.
 *
 * @param end where the walk stopped: nothing from here on is part of a data set in {@code sets}
 * @param ranOut whether it stopped for want of octets
 */
record Walk(List<DataSet> sets, int end, @Nullable Fault fault, boolean ranOut) {
  /** Why the data set at {@code end} cannot be read, and which of its octets is to blame. */
  record Fault(int offset, String reason) {}

  /** Returns the walk of data that has no data sets. */
  static Walk none(int at) {
    return new Walk(List.of(), at, null, false);
  }
}
