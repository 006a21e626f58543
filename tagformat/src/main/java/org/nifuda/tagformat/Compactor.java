package org.nifuda.tagformat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;

/** Turns text into the octets of a compaction scheme. */
final class Compactor {
  private Compactor() {}

  /**
   * Returns the first scheme that takes {@code text}. Each has a length below which it is no use.
   */
  static Compaction schemeFor(String text) {
    if (fits(text, 2, '0', '9')) {
      return text.length() <= 19 && text.charAt(0) != '0' ? Compaction.INTEGER : Compaction.NUMERIC;
    } else if (fits(text, 3, 0x41, 0x5F)) {
      return Compaction.FIVE_BIT;
    } else if (fits(text, 4, 0x20, 0x5F) && !text.endsWith(" ")) {
      return Compaction.SIX_BIT;
    } else if (fits(text, 8, 0x00, 0x7E)) {
      return Compaction.SEVEN_BIT;
    } else if (fits(text, 0, 0x00, 0xFF)) {
      return Compaction.OCTET_STRING;
    } else if (!UTF_8.newEncoder().canEncode(text)) {
      throw new IllegalArgumentException("the text has half of a surrogate pair");
    }
    return Compaction.UTF_8;
  }

  /** Compacts text that {@code scheme} takes. */
  static Octets compact(Compaction scheme, String text) {
    return switch (scheme) {
      case INTEGER -> unsigned(new BigInteger(text));
      case NUMERIC -> pack(text, 4, 0b1111_1111);
      case FIVE_BIT -> pack(text, 5, 0b0000_0000);
      case SIX_BIT -> pack(text, 6, 0b1000_0000);
      case SEVEN_BIT -> pack(text, 7, 0b1111_1111);
      case APPLICATION_DEFINED, OCTET_STRING -> Octets.of(text.getBytes(ISO_8859_1));
      case UTF_8 -> Octets.of(text.getBytes(UTF_8));
    };
  }

  private static boolean fits(String text, int shortest, int low, int high) {
    return text.length() >= shortest && text.chars().allMatch(c -> c >= low && c <= high);
  }

  private static Octets unsigned(BigInteger number) {
    byte[] signed = number.toByteArray();
    return Octets.copyOfRange(signed, signed[0] == 0 ? 1 : 0, signed.length);
  }

  /** Packs the low bits of each character. The leading bits of {@code fill} end the last octet. */
  private static Octets pack(String text, int width, int fill) {
    byte[] packed = new byte[Math.toIntExact(((long) text.length() * width + 7) / 8)];
    int at = 0;
    int pending = 0;
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      pending = (pending << width) | (text.charAt(i) & ((1 << width) - 1));
      count += width;
      if (count >= 8) {
        count -= 8;
        packed[at++] = (byte) (pending >> count);
      }
    }
    if (count > 0) {
      packed[at] = (byte) ((pending << (8 - count)) | (fill >> count));
    }
    return Octets.of(packed);
  }
}
