package org.nifuda.emulator.internal.firmware;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.nifuda.tagformat.Octets;

/** A reader's program. It has no thread and no clock. */
public interface Firmware {
  /** Returns the line speed that the reader has from the factory. */
  int usualBaud();

  /** Returns the line speed that the host has asked for since power came, if any. */
  default OptionalInt changedBaud() {
    return OptionalInt.empty();
  }

  /** Starts afresh, and forgets all that is not kept in EEPROM. The field is off. */
  void powerUp();

  /** Learns that the line was idle before the next octet. */
  default void pause(Duration time) {}

  /** Takes the next octet from the line, and returns the request that it completes. */
  Optional<Octets> take(int octet);

  /** Returns, once, what the reader has said while taking octets. */
  default Octets chatter() {
    return Octets.EMPTY;
  }

  /** Carries out the request that {@link #take} has just returned. The reply may be empty. */
  Octets answer(Octets request);
}
