package org.nifuda.tagformat.internal;

import java.util.HexFormat;
import java.util.Locale;

/** Finds the hex digits in text as people type and paste it. */
public final class HexText {
  private static final int MAX_CHARACTERS = 1 << 20;

  // U+30FC and U+FF70 are the hyphen key under a Japanese input method; U+2212 is a minus sign.
  private static final String SEPARATORS = ":,\u30FC\uFF70\u2212";

  private HexText() {}

  /** Turns full-width characters into their ASCII twins. */
  public static String normalise(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new IllegalArgumentException(
          "the text has " + text.length() + " characters; the limit is " + MAX_CHARACTERS);
    }
    // Not NFKC, which would also make digits of superscripts and circled numbers.
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] >= '\uFF01' && characters[i] <= '\uFF5E') {
        characters[i] = (char) (characters[i] - '\uFF01' + '!');
      }
    }
    return new String(characters);
  }

  /** Returns the digits of normalised {@code text} from index {@code from}, and nothing else. */
  public static String digits(String text, int from) {
    StringBuilder digits = new StringBuilder(text.length());
    boolean groupStart = true;
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (groupStart && text.regionMatches(true, at, "0x", 0, 2)) {
        at++;
        groupStart = false;
      } else if (HexFormat.isHexDigit(c)) {
        digits.append(c);
        groupStart = false;
      } else if (isSeparator(c)) {
        groupStart = true;
      } else {
        throw new IllegalArgumentException(
            "character " + (at + 1) + ", " + describe(text.codePointAt(at)) + ", is no hex digit");
      }
      at++;
    }
    return digits.toString();
  }

  /**
   * Returns the digits, in upper case, of what a person typed to search for an identifier. It is
   * empty if the text is no hex.
   */
  public static String searched(String text) {
    String part = normalise(text).strip().replaceFirst("(?i)^urn:ucode:_", "");
    try {
      return digits(part, 0).toUpperCase(Locale.ROOT);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }

  /** Returns whether {@code c} may stand between digits. FORMAT covers a byte-order mark. */
  public static boolean isSeparator(char c) {
    int type = Character.getType(c);
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || type == Character.DASH_PUNCTUATION
        || type == Character.FORMAT
        || SEPARATORS.indexOf(c) >= 0;
  }

  private static String describe(int codePoint) {
    return codePoint > ' ' && codePoint < 0x7F
        ? "'" + (char) codePoint + "'"
        : String.format(Locale.ROOT, "U+%04X", codePoint);
  }
}
