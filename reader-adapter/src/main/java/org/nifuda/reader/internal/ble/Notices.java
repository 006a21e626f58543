package org.nifuda.reader.internal.ble;

import java.time.Clock;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.internal.Notifier;
import org.nifuda.tagformat.Octets;

/** What a source tells its listener. Safe to use from any thread. */
public final class Notices {
  private static final int MOST_REMEMBERED = 100;

  private final Notifier notifier;
  private final boolean traces;
  private final Clock clock;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Notices(Notifier notifier, boolean traces, Clock clock) {
    this.notifier = notifier;
    this.traces = traces;
    this.clock = clock;
  }

  /** Returns the time. */
  public Instant now() {
    return clock.instant();
  }

  /** Warns. */
  public void warn(String message) {
    notifier.event(new ReaderEvent.Warning(message));
  }

  /**
   * Warns of what may happen many times a second. Anyone can advertise, so the causes are capped.
   */
  public void warnOnce(String message) {
    if (warned.size() < MOST_REMEMBERED && warned.add(message)) {
      warn(message);
    }
  }

  /** Says that the link broke. */
  public void lost(String message) {
    notifier.event(new ReaderEvent.LinkLost(message));
  }

  /** Passes on a packet, if the listener traces. */
  public void trace(boolean sent, String what, Octets packet) {
    if (traces) {
      Instant time = now();
      notifier.message(() -> new ReaderListener.Message(time, sent, what + ": " + packet, packet));
    }
  }
}
