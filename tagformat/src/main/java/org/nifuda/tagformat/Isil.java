package org.nifuda.tagformat;

/**
 * A library's identifier, as ISO 28560-2 packs it. There are three character sets, and the last
 * four codes of each lead to the other two:
 *
 * <pre>
 * latch to the first | shift to the first | latch to the second | shift to the second
 * </pre>
 */
final class Isil {
  private enum CharacterSet {
    UPPER(5, "-ABCDEFGHIJKLMNOPQRSTUVWXYZ:"),
    LOWER(5, "-abcdefghijklmnopqrstuvwxyz/"),
    DIGITS(4, "0123456789-:");

    final int width;
    final String characters;

    CharacterSet(int width, String characters) {
      this.width = width;
      this.characters = characters;
    }

    CharacterSet other(boolean first) {
      if (first) {
        return this == UPPER ? LOWER : UPPER;
      }
      return this == DIGITS ? LOWER : DIGITS;
    }
  }

  private Isil() {}

  /** The fill is ones, which read as shifts and so add nothing. */
  static String decode(Octets octets) {
    StringBuilder text = new StringBuilder();
    Bits bits = new Bits(octets);
    CharacterSet latched = CharacterSet.UPPER;
    CharacterSet set = latched;
    while (bits.has(set.width)) {
      int code = bits.take(set.width);
      int control = code - set.characters.length();
      if (control < 0) {
        text.append(set.characters.charAt(code));
        set = latched;
      } else {
        set = set.other(control < 2);
        latched = control % 2 == 0 ? set : latched;
      }
    }
    return text.toString();
  }
}
