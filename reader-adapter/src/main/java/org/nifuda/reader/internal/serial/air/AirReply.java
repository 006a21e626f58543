package org.nifuda.reader.internal.serial.air;

import java.util.Optional;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.tagformat.Octets;

/** What a reader heard after a request. */
public sealed interface AirReply {
  /** One tag's answer, without its CRC: {@code 00 data}, or {@code 01 error}. */
  record Frame(Octets octets) implements AirReply {}

  /** No tag answered. */
  record Silence() implements AirReply {}

  /** Several tags answered at once, or noise spoilt an answer. */
  record Collision() implements AirReply {}

  /** Returns the tag, if this is a whole answer to an inventory: {@code 00 DSFID UID}. */
  default Optional<Presence> presence() {
    return this instanceof Frame frame
            && frame.octets.length() == 10
            && (frame.octets.get(0) & 1) == 0
        ? Optional.of(new Presence(Uid.ofAir(frame.octets.slice(2, 10)), frame.octets.get(1)))
        : Optional.empty();
  }
}
