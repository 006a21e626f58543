package org.nifuda.reader.internal.serial.iso15693;

import java.nio.ByteBuffer;
import org.nifuda.tagformat.Octets;

/** A tag's 64-bit identifier. It is written with E0 first, and sent over the air with E0 last. */
public record Uid(long bits) {
  /** Reads eight octets with E0 first. */
  public static Uid of(Octets octets) {
    return new Uid(ByteBuffer.wrap(octets.toByteArray()).getLong());
  }

  /** Reads eight octets with E0 last. */
  public static Uid ofAir(Octets octets) {
    return new Uid(Long.reverseBytes(of(octets).bits));
  }

  /** Returns the octets with E0 first. */
  public Octets octets() {
    return Octets.of(ByteBuffer.allocate(8).putLong(bits).array());
  }

  /** Returns the octets with E0 last. */
  public Octets air() {
    return new Uid(Long.reverseBytes(bits)).octets();
  }

  int maker() {
    return (int) (bits >>> 48) & 0xFF;
  }
}
