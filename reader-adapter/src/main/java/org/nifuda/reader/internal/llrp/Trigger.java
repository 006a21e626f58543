package org.nifuda.reader.internal.llrp;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Waits;

/** Holds the reading back until an input has a level. A pulse between two looks is not missed. */
final class Trigger {
  private final ReaderEvent.Input wanted;
  private final BlockingQueue<Boolean> pulses = new LinkedBlockingQueue<>(1);
  private volatile @Nullable Boolean open;
  // Whether a wait has ended and no look has followed, so that a watch still owes a pulse its look.
  private boolean owed;

  Trigger(ReaderEvent.Input wanted) {
    this.wanted = wanted;
  }

  /** Switches the input on, and takes its present level unless an event has been quicker. */
  void arm(Ports ports) throws ReaderException {
    ports.enableInput(wanted.port());
    Boolean level = ports.inputs().get(wanted.port());
    synchronized (this) {
      if (open == null) {
        open = level != null && level == wanted.high();
      }
    }
  }

  synchronized void onEvent(ReaderEvent event) {
    if (event instanceof ReaderEvent.Input input && input.port() == wanted.port()) {
      open = input.equals(wanted);
      if (input.equals(wanted)) {
        pulses.offer(true);
      }
    }
  }

  boolean await(Deadline deadline) throws ReaderException {
    boolean on = isOn() || Waits.poll(pulses, deadline).isPresent();
    owed = on;
    return on;
  }

  /** Notes that a look has been taken. */
  void looked() {
    owed = false;
  }

  /** Returns whether a watch is to look, and counts that as done. */
  boolean take() {
    boolean on = isOn() || owed;
    owed = false;
    return on;
  }

  private boolean isOn() {
    return pulses.poll() != null || Boolean.TRUE.equals(open);
  }
}
