package org.nifuda.bleformat.internal;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.nifuda.tagformat.Octets;

/** UUIDs of 16 and 32 bits, which stand for the Bluetooth base UUID with those bits at its head. */
public final class Uuids {
  private static final long BASE_HIGH = 0x0000_1000L;
  private static final long BASE_LOW = 0x8000_0080_5F9B_34FBL;

  private Uuids() {}

  /** Returns the whole UUID of a short one. */
  public static UUID of(long alias) {
    return new UUID(alias << 32 | BASE_HIGH, BASE_LOW);
  }

  /** Returns the fewest bits that a UUID can be sent in: 16, 32 or 128. */
  public static int bits(UUID uuid) {
    if (uuid.getLeastSignificantBits() != BASE_LOW
        || (int) uuid.getMostSignificantBits() != BASE_HIGH) {
      return 128;
    }
    return alias(uuid) <= 0xFFFF ? 16 : 32;
  }

  /** Returns the first 32 bits. */
  public static long alias(UUID uuid) {
    return uuid.getMostSignificantBits() >>> 32;
  }

  /** Returns such text as {@code 180F}, or the usual form of a UUID that has no short one. */
  public static String text(UUID uuid) {
    int bits = bits(uuid);
    return bits == 128
        ? uuid.toString()
        : HexFormat.of().withUpperCase().toHexDigits(alias(uuid), bits / 4);
  }

  /** Reads 4, 8 or 32 hex digits, in any spelling of hex. */
  public static UUID parse(String text) {
    ByteBuffer octets = ByteBuffer.wrap(Octets.parse(text).toByteArray());
    return switch (octets.remaining()) {
      case 2 -> of(Short.toUnsignedLong(octets.getShort()));
      case 4 -> of(Integer.toUnsignedLong(octets.getInt()));
      case 16 -> new UUID(octets.getLong(), octets.getLong());
      default -> throw new IllegalArgumentException("a UUID has 4, 8 or 32 hex digits");
    };
  }

  /** Refuses a width that is none of the three, or that a UUID does not fit. */
  public static void requireFit(int bits, List<UUID> uuids) {
    if (bits != 16 && bits != 32 && bits != 128) {
      throw new IllegalArgumentException("a UUID is sent in 16, 32 or 128 bits, not " + bits);
    }
    for (int i = 0; i < uuids.size(); i++) {
      if (bits(uuids.get(i)) > bits) {
        throw new IllegalArgumentException(uuids.get(i) + " has no form of " + bits + " bits");
      }
    }
  }

  static UUID read(Octets octets, int at, int bits) {
    return bits == 128
        ? new UUID(LittleEndian.read(octets, at + 8, 8), LittleEndian.read(octets, at, 8))
        : of(LittleEndian.read(octets, at, bits / 8));
  }

  static LittleEndian write(LittleEndian out, UUID uuid, int bits) {
    return bits == 128
        ? out.put(uuid.getLeastSignificantBits(), 8).put(uuid.getMostSignificantBits(), 8)
        : out.put(alias(uuid), bits / 8);
  }
}
