package org.nifuda.tagformat;

/** The 6-bit set of an ISO/IEC 15434 message, in which five signs give way to controls. */
final class Iso15434 {
  private static final int EOT = 0x04;

  private Iso15434() {}

  /** Returns the message up to its EOT, with its separators as the ASCII controls. */
  static String decode(Octets octets) {
    String text = Bits.characters(octets, 6, Iso15434::character);
    int end = text.indexOf(EOT);
    return end < 0 ? text : text.substring(0, end);
  }

  private static int character(int group) {
    return switch (group) {
      case 0b100001 -> EOT;
      case 0b100011 -> 0x1C; // FS
      case 0b011110 -> 0x1D; // GS
      case 0b011111 -> 0x1E; // RS
      case 0b100100 -> 0x1F; // US
      default -> Decompactor.sixBitCharacter(group);
    };
  }
}
