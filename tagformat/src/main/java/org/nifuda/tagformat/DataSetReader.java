package org.nifuda.tagformat;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.DataSet.Order;

/** Reads the framing of No-Directory data sets. It does not look inside their objects. */
final class DataSetReader {
  static final String AMBIGUOUS = "cannot tell the offset octet from the OID octet";

  private static final int LAST_KNOWN_OID_OCTET = 0x70;

  private final Octets area;
  private int at;
  private Walk.@Nullable Fault fault;
  private boolean ranOut;

  private DataSetReader(Octets area, int start) {
    this.area = area;
    this.at = start;
  }

  /** Walks {@code area} from {@code start}, over at most {@code most} data sets. */
  static Walk walk(Octets area, int start, int most) {
    return new DataSetReader(area, start).walk(most);
  }

  private Walk walk(int most) {
    List<DataSet> sets = new ArrayList<>();
    while (sets.size() < most && findPrecursor()) {
      int start = at;
      DataSet set = readDataSet();
      if (set == null) {
        return new Walk(sets, start, fault, ranOut);
      }
      sets.add(set);
      at = Math.min(set.end(), area.length());
    }
    return new Walk(sets, at, null, ranOut);
  }

  /** Steps over null precursors, and returns whether a data set is next. */
  private boolean findPrecursor() {
    while (at < area.length() && area.get(at) == Precursor.NULL) {
      at++;
    }
    ranOut = at == area.length();
    return !ranOut && area.get(at) != Precursor.TERMINATOR;
  }

  private @Nullable DataSet readDataSet() {
    int start = at;
    Precursor precursor = Precursor.of(area.get(start));
    int length = readHeader(precursor);
    if (fault != null) {
      return null;
    }
    int end = at + length;
    Order order =
        precursor.hasOidOctet() && precursor.hasOffset()
            ? order(area.get(start + 1), area.get(start + 2), end)
            : Order.OID_FIRST;
    if (order == null) {
      fault = new Walk.Fault(start + 1, AMBIGUOUS);
      return null;
    }
    boolean swapped = order == Order.OFFSET_FIRST;
    int oidOctet = precursor.hasOidOctet() ? area.get(start + (swapped ? 2 : 1)) : 0;
    int offsetAt = start + (swapped ? 1 : precursor.headerLength() - 1);
    DataObject object =
        new DataObject(precursor.oidBits() + oidOctet, precursor.compaction(), area.slice(at, end));
    return new DataSet(
        start, precursor, order, at, object, precursor.hasOffset() ? area.get(offsetAt) : 0);
  }

  /** Moves from the precursor to the object and returns its length, or else notes the fault. */
  private int readHeader(Precursor precursor) {
    int start = at;
    int lengthAt = start + precursor.headerLength();
    if (precursor.oidBits() == 0) {
      return fail(start, "a precursor with relative OID 0", false);
    }
    if (precursor.hasOidOctet()
        && lengthAt <= area.length()
        && Math.min(area.get(start + 1), area.get(lengthAt - 1)) > LAST_KNOWN_OID_OCTET) {
      return fail(start + 1, "a relative OID past 127, whose layout is not known", false);
    }
    at = lengthAt;
    long length = 0;
    do {
      if (at >= area.length()) {
        return fail(area.length(), "the data ends before an object's length", true);
      }
      length = Math.min((length << 7) | (area.get(at) & 0x7F), Integer.MAX_VALUE);
    } while (area.get(at++) >= 0x80);
    int left = area.length() - at;
    if (length > left) {
      String claim = (length == Integer.MAX_VALUE ? "at least " : "") + length;
      String rest = left + (left == 1 ? " is left" : " are left");
      return fail(
          lengthAt,
          "an object claims " + claim + (length == 1 ? " octet" : " octets") + ", and " + rest,
          true);
    }
    return (int) length;
  }

  private int fail(int octet, String reason, boolean forWantOfOctets) {
    fault = new Walk.Fault(octet, reason);
    ranOut = forWantOfOctets;
    return 0;
  }

  /**
   * Tells an OID octet from an offset octet by what follows the object, which ends at {@code end}.
   * Returns null if that does not settle what comes next.
   */
  private @Nullable Order order(int first, int second, int end) {
    boolean oidFirst = isPlausible(first, second, end);
    boolean offsetFirst = isPlausible(second, first, end);
    if (first == second || (oidFirst && !offsetFirst)) {
      return Order.OID_FIRST;
    } else if (!oidFirst) {
      return offsetFirst ? Order.OFFSET_FIRST : null;
    }
    Order lessPadding = second < first ? Order.OID_FIRST : Order.OFFSET_FIRST;
    int far = end + Math.max(first, second);
    if (far > area.length()) {
      return lessPadding;
    } else if (area.slice(end + Math.min(first, second), far).isAll(Precursor.NULL)) {
      return Order.EITHER;
    }
    // The lesser padding is followed by a terminator, so it fits. The greater may fit as well.
    DataSetReader ahead = new DataSetReader(area, far);
    if (!ahead.findPrecursor()) {
      return Order.EITHER;
    }
    ahead.readHeader(Precursor.of(area.get(ahead.at)));
    return ahead.fault == null ? null : lessPadding;
  }

  private boolean isPlausible(int oidOctet, int pads, int end) {
    for (int i = end; i < Math.min(end + pads, area.length()); i++) {
      if (area.get(i) != Precursor.TERMINATOR && area.get(i) != Precursor.NULL) {
        return false;
      }
    }
    return oidOctet <= LAST_KNOWN_OID_OCTET;
  }
}
