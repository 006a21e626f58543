package org.nifuda.reader.internal.ble.hci;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.nifuda.tagformat.Octets;

/**
 * Cuts a line's octets into events: {@code 04 | code | length | parameters}. H4 has no checksum, so
 * a lost octet shows only in what follows.
 */
final class H4Framer {
  static final int EVENT = 0x04;
  static final int COMMAND_COMPLETE = 0x0E;
  static final int COMMAND_STATUS = 0x0F;
  static final int HARDWARE_ERROR = 0x10;

  private static final Set<Integer> CODES =
      Set.of(COMMAND_COMPLETE, COMMAND_STATUS, HARDWARE_ERROR, 0x1A, 0x3E, 0xFF);

  private Octets waiting = Octets.EMPTY;
  private long skipped;

  /**
   * Returns the events that are now whole.
   *
   * @param stalled whether the line has long been silent, so that half an event will not be
   *     finished
   */
  List<Octets> add(Octets more, boolean stalled) {
    Octets in = waiting.concat(more);
    List<Octets> events = new ArrayList<>();
    int at = 0;
    while (at < in.length()) {
      boolean starts =
          in.get(at) == EVENT && (at + 1 == in.length() || CODES.contains(in.get(at + 1)));
      int end = at + 3 + (at + 2 < in.length() ? in.get(at + 2) : 0);
      if (starts && end > in.length() && !stalled) {
        break;
      } else if (starts && end <= in.length() && endsWell(in, at, end)) {
        events.add(in.slice(at, end));
        at = end;
      } else {
        skipped++;
        at++;
      }
    }
    waiting = in.slice(at, in.length());
    return events;
  }

  /** A report that has lost octets takes in the start of the next, and could give a wrong ucode. */
  private static boolean endsWell(Octets in, int at, int end) {
    return end == in.length() || in.get(end) == EVENT || in.get(at + 1) == COMMAND_COMPLETE;
  }

  /** Returns the number of octets so far that were in no event. */
  long skipped() {
    return skipped;
  }

  void clear() {
    waiting = Octets.EMPTY;
  }
}
