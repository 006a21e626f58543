package org.nifuda.emulator.internal.hci;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.nifuda.tagformat.Octets;

/** A device in range, and when it sends next. It is used on the emulator's thread alone. */
public final class Broadcaster {
  private final Supplier<State> state;
  private final Supplier<Duration> interval;
  private boolean hasSent;
  private long sentNanos;

  /** What a device sends, and how it is heard. The address is most significant first. */
  public record State(Octets address, int rssi, Octets data, boolean inScanResponse) {}

  public Broadcaster(Supplier<State> state, Supplier<Duration> interval) {
    this.state = state;
    this.interval = interval;
  }

  /** Returns the advertisement that is due, if one is. */
  Optional<State> due(long now) {
    if (hasSent && now - sentNanos < interval.get().toNanos()) {
      return Optional.empty();
    }
    hasSent = true;
    sentNanos = now;
    return Optional.of(state.get());
  }

  /** So that a client that starts to scan need not wait out a long interval. */
  void sendSoon() {
    hasSent = false;
  }
}
