package org.nifuda.tagformat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns compacted octets into text. Real tags ignore the schemes' least lengths, so this does. */
final class Decompactor {
  private Decompactor() {}

  /** Returns the text, or null if the octets are application-defined or break the scheme. */
  static @Nullable String text(Compaction scheme, Octets octets) {
    return switch (scheme) {
      case APPLICATION_DEFINED -> null;
      case INTEGER -> integer(octets);
      case NUMERIC -> numeric(octets);
      case FIVE_BIT -> withoutFill(Bits.characters(octets, 5, group -> group + 0x40), "@");
      case SIX_BIT -> sixBit(octets);
      case SEVEN_BIT -> withoutFill(Bits.characters(octets, 7, group -> group), "\177");
      case OCTET_STRING -> new String(octets.toByteArray(), ISO_8859_1);
      case UTF_8 -> utf8(octets.toByteArray());
    };
  }

  /** Says why there is no text, or returns null for a scheme that no octets can break. */
  static @Nullable String fault(Compaction scheme) {
    return switch (scheme) {
      case INTEGER -> "an integer has more than 64 bits";
      case NUMERIC -> "a numeric object has a digit above 9";
      case UTF_8 -> "an object is marked as UTF-8 and is not";
      default -> null;
    };
  }

  static int sixBitCharacter(int group) {
    return group < 0x20 ? group + 0x40 : group;
  }

  private static @Nullable String integer(Octets octets) {
    BigInteger number = new BigInteger(1, octets.toByteArray());
    if (number.bitLength() > Long.SIZE) {
      return null;
    }
    return octets.length() == 0 ? "" : number.toString();
  }

  private static @Nullable String numeric(Octets octets) {
    String digits = withoutFill(octets.toString(), "F");
    return digits.chars().allMatch(c -> c <= '9') ? digits : null;
  }

  /** Fill looks like a space only where the groups end with the octets. */
  private static String sixBit(Octets octets) {
    String text = Bits.characters(octets, 6, Decompactor::sixBitCharacter);
    return octets.length() % 3 == 0 ? withoutFill(text, " ") : text;
  }

  private static @Nullable String utf8(byte[] octets) {
    String text = new String(octets, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), octets) ? text : null;
  }

  private static String withoutFill(String text, String fill) {
    return text.endsWith(fill) ? text.substring(0, text.length() - 1) : text;
  }
}
