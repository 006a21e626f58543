package org.nifuda.reader.internal.serial.air;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Search;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;

/**
 * Finds every tag by one-slot inventories. Where tags collide, the mask grows by a bit, each way.
 * That takes about three requests a tag, where rounds of sixteen slots take about six, and a
 * request whose reply is lost can simply be sent again.
 */
final class Anticollision {
  private static final int MOST_REQUESTS = 4096;

  private final Air air;
  private final Search search;
  private final List<Presence> found = new ArrayList<>();
  private int requests;
  private boolean jammed;

  /** The way to the tags. */
  @FunctionalInterface
  interface Air {
    AirReply ask(AirRequest request) throws ReaderException;
  }

  Anticollision(Air air, Search search) {
    this.air = air;
    this.search = search;
  }

  List<Presence> run() throws ReaderException {
    visit(0, 0, List.copyOf(search.expected()));
    if (jammed) {
      throw new ReaderException(
          ReaderException.Reason.REFUSED,
          "every answer in the field is garbled; move the antenna away from other readers and from"
              + " metal");
    }
    return found;
  }

  private void visit(long mask, int bits, List<Uid> expected) throws ReaderException {
    if (jammed || search.hurry().getAsBoolean()) {
      return;
    }
    // There is no need to ask where a collision is expected.
    if (expected.size() <= 1 && !collides(mask, bits)) {
      return;
    } else if (bits == Long.SIZE) {
      twins(new Uid(mask));
      return;
    }
    for (long bit = 0; bit <= 1; bit++) {
      long longer = mask | (bit << bits);
      visit(
          longer,
          bits + 1,
          expected.stream().filter(uid -> matches(uid, longer, bits + 1)).toList());
    }
  }

  private boolean collides(long mask, int bits) throws ReaderException {
    jammed = ++requests > MOST_REQUESTS;
    AirReply reply = air.ask(AirRequest.inventory(mask, bits));
    Optional<Presence> one = reply.presence().filter(it -> matches(it.uid(), mask, bits));
    one.ifPresent(found::add);
    return one.isEmpty() && !(reply instanceof AirReply.Silence);
  }

  /** A collision on a whole UID is between copies of a tag, or else it is noise. */
  private void twins(Uid uid) {
    if (uid.octets().get(0) == 0xE0) {
      found.add(new Presence(uid, SystemInfo.ABSENT));
    } else {
      jammed = true;
    }
  }

  private static boolean matches(Uid uid, long mask, int bits) {
    return Long.numberOfTrailingZeros(uid.bits() ^ mask) >= bits;
  }
}
