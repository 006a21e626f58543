package org.nifuda.emulator.internal.reader;

import java.util.HashSet;
import java.util.Set;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.MessageType;

/** Sends KEEPALIVEs, and watches their acknowledgements if Impinj's link monitor is on. */
final class Keepalives {
  private final Reader reader;
  private final Timers timers;
  private final Set<Integer> unacknowledged = new HashSet<>();

  Keepalives(Reader reader) {
    this.reader = reader;
    timers = reader.newTimers();
  }

  void restart(Link link) {
    stop();
    if (reader.config.keepalive() > 0) {
      timers.every(reader.config.keepalive(), () -> send(link));
    }
  }

  void stop() {
    timers.cancel();
    unacknowledged.clear();
  }

  void acknowledged(int messageId) {
    if (unacknowledged.contains(messageId)) {
      unacknowledged.clear();
    }
  }

  private void send(Link link) {
    int threshold = reader.config.linkDownThreshold();
    Encoder keepalive = new Encoder(MessageType.KEEPALIVE);
    if (threshold == 0) {
      // They would only pile up behind a client that is not reading.
      if (!link.isStalled() && !link.isCongested()) {
        reader.outbox.sendNow(link, keepalive);
      }
    } else if (unacknowledged.size() < threshold) {
      unacknowledged.add(reader.outbox.sendNow(link, keepalive));
    } else {
      reader.connections.hangUp(link);
    }
  }
}
