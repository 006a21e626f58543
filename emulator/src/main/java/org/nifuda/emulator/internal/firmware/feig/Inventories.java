package org.nifuda.emulator.internal.firmware.feig;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import org.nifuda.emulator.internal.firmware.feig.Status.Reply;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Command;
import org.nifuda.emulator.internal.iso15693.Cursor;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.tagformat.Octets;

/** Sub-command 01. A reply is {@code COUNT}, and {@code 03 DSFID UID} for each tag. */
final class Inventories {
  private static final int MORE = 0x80;
  private static final int ISO_15693 = 0x03;
  private static final Octets REQUEST =
      Bytes.of(Flags.HIGH_RATE | Flags.INVENTORY | Flags.ONE_SLOT, Command.INVENTORY.code(), 0);

  private final Model model;
  private final Air air;
  private final Configuration configuration;
  private final Deque<Found> waiting = new ArrayDeque<>();

  private record Found(int dsfid, long uid) {
    static Found in(Octets response) {
      return new Found(response.get(1), new Cursor(response.slice(2, 10)).lowFirst(8));
    }
  }

  Inventories(Model model, Air air, Configuration configuration) {
    this.model = model;
    this.air = air;
    this.configuration = configuration;
  }

  void forget() {
    waiting.clear();
  }

  Reply next(int mode) {
    if ((mode & MORE) == 0 || !model.keepsInventory()) {
      waiting.clear();
      // Anticollision goes by the low bits of the UID first.
      air.survey(REQUEST).stream()
          .map(Found::in)
          .sorted(Comparator.comparing(tag -> Long.reverse(tag.uid()), Long::compareUnsigned))
          .forEach(waiting::add);
    }
    int count = Math.min(waiting.size(), model.tagsPerReply());
    if (count == 0) {
      return Status.NO_TRANSPONDER.alone();
    }
    Octets data = Bytes.of(count);
    for (int i = 0; i < count; i++) {
      Found tag = waiting.remove();
      data = data.concat(Bytes.of(ISO_15693, tag.dsfid())).concat(Bytes.highFirst(tag.uid(), 8));
      if (configuration.onlyNewTags()) {
        new Target(air, model, Flags.ADDRESS, tag.uid()).send(Command.STAY_QUIET, Octets.EMPTY);
      }
    }
    Status more = model.keepsInventory() ? Status.MORE_DATA : Status.BUFFER_OVERFLOW;
    return (waiting.isEmpty() ? Status.OK : more).with(data);
  }
}
