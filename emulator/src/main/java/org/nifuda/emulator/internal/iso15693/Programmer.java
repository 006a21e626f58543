package org.nifuda.emulator.internal.iso15693;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.nifuda.tagformat.Octets;

/** Stores what a reader writes, one cell at a time. The tag may leave between any two. */
public final class Programmer {
  private static final int NEVER = -1;

  private final Vicc tag;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final AtomicInteger writesLeft = new AtomicInteger(NEVER);

  Programmer(Vicc tag) {
    this.tag = tag;
  }

  public void onWrite(Runnable listener) {
    listeners.add(listener);
  }

  public void leaveAfter(int writes) {
    writesLeft.set(writes);
  }

  void store(Cell cell, Octets wanted, Air air) {
    if (!air.powers(tag)) {
      return;
    }
    int left = writesLeft.getAndUpdate(count -> count > 1 ? count - 1 : NEVER);
    Optional<Hazards.Departure> departure =
        left == 0 || left == 1
            ? Optional.of(new Hazards.Departure(left == 1, Optional.empty()))
            : air.hazards().departure();
    boolean stores = departure.map(Hazards.Departure::stored).orElse(true);
    if (stores) {
      cell.overlay(air.hazards().stored(cell.read(), wanted));
    }
    // Before the listeners, so that one can put the tag back.
    departure.ifPresent(going -> air.sendAway(tag, going.returnsAfter()));
    if (stores) {
      listeners.forEach(Runnable::run);
    }
  }
}
