package org.nifuda.emulator.internal.iso15693;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.nifuda.tagformat.Octets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores what a reader writes, one cell at a time. The tag may leave between any two. */
public final class Programmer {
  private static final Logger LOG = LoggerFactory.getLogger(Programmer.class);
  private static final int NEVER = -1;

  private final Vicc tag;

  private final AtomicInteger writesLeft = new AtomicInteger(NEVER);
  private volatile Runnable listener = () -> {};

  Programmer(Vicc tag) {
    this.tag = tag;
  }

  public void onWrite(Runnable listener) {
    this.listener = listener;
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
    // Before the listener, so that it can put the tag back.
    departure.ifPresent(going -> air.sendAway(tag, going.returnsAfter()));
    if (stores) {
      tellListener();
    }
  }

  private void tellListener() {
    try {
      listener.run();
    } catch (RuntimeException | AssertionError e) {
      LOG.error("A tag's onWrite listener failed", e);
    }
  }
}
