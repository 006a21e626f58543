package org.nifuda.emulator.internal.wire;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * One whole message from a client.
 *
 * <pre>
 * reserved (3 bits) | version (3) | type (10) | length (32) | ID (32) | value
 * </pre>
 */
public record Frame(Octets octets) {
  public static final int HEADER = 10;

  public int version() {
    return (octets.get(0) >> 2) & 7;
  }

  public int typeNumber() {
    return ((octets.get(0) & 3) << 8) | octets.get(1);
  }

  public int id() {
    return (octets.get(6) << 24) | (octets.get(7) << 16) | (octets.get(8) << 8) | octets.get(9);
  }

  /** Returns null for a type that no client should send. */
  public @Nullable MessageType type() {
    return MessageType.of(typeNumber());
  }

  public String name() {
    MessageType type = type();
    return type == null ? "TYPE_" + typeNumber() : type.name();
  }
}
