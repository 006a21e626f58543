package org.nifuda.emulator.internal.firmware.trf;

import java.util.ArrayDeque;
import java.util.Deque;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Command;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.emulator.internal.iso15693.Reception;
import org.nifuda.tagformat.Octets;

/** Command 14: a round with no mask, and another for each slot in which tags collide. */
final class Anticollision {
  private static final int SLOTS = 16;
  private static final int LONGEST_MASK = 60;
  private static final int RESPONSE_OCTETS = 10;

  private final boolean old;
  private final Chip chip;
  private final Octets head;
  private final int slots;
  private final StringBuilder text = new StringBuilder();

  Anticollision(Version version, Chip chip, int flags, int afi) {
    this.chip = chip;
    old = version == Version.TRF7960;
    // Version 3.2 passes the AFI flag on, but not the AFI.
    boolean sendsAfi = !old && (flags & Flags.AFI) != 0;
    head = Bytes.of(flags, Command.INVENTORY.code(), afi).slice(0, sendsAfi ? 3 : 2);
    slots = (flags & Flags.ONE_SLOT) == 0 ? SLOTS : 1;
  }

  String run() {
    round(0, 0);
    return text.toString();
  }

  private void round(long mask, int bits) {
    Octets request = head.concat(Bytes.of(bits)).concat(Bytes.lowFirst(mask, (bits + 7) / 8));
    Deque<Integer> lastFirst = new ArrayDeque<>();
    for (int slot = 0; slot < slots; slot++) {
      Reception heard = slot == 0 ? chip.send(request) : chip.sendEof();
      print(heard);
      if (heard.isCollision()) {
        lastFirst.push(slot);
      }
    }
    // The 2013 firmware gives up a round in which every slot collides.
    if (slots == SLOTS && bits < LONGEST_MASK && (old || lastFirst.size() < SLOTS)) {
      lastFirst.forEach(slot -> round(longer(mask, bits, slot), bits + 4));
    }
  }

  /** The 2013 firmware starts each new octet of the mask at the wrong end. */
  private long longer(long mask, int bits, long slot) {
    if (old) {
      return mask | slot << bits;
    }
    return bits % 8 == 0 ? mask << 8 | slot : mask | slot << 4;
  }

  private void print(Reception heard) {
    boolean found = !heard.isSilence() && !heard.isCollision();
    String bracket =
        found ? "[" + uid(heard.frame()) + ",5B]" : heard.isCollision() ? "[z,40]" : "[,40]";
    if (old) {
      text.append(bracket).append(slots == SLOTS ? Trf.CRLF : "");
    } else if (found) {
      text.append(Trf.CRLF).append(bracket);
    }
  }

  /** Without the inventory flag, the response may be a short one. */
  private static Octets uid(Octets response) {
    return response.concat(Octets.zeros(RESPONSE_OCTETS)).slice(2, RESPONSE_OCTETS);
  }
}
