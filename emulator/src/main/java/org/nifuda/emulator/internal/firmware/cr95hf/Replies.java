package org.nifuda.emulator.internal.firmware.cr95hf;

import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;

/** The chip's replies. */
final class Replies {
  static final Octets DONE = done(Octets.EMPTY);
  static final Octets BAD_LENGTH = Bytes.of(0x82, 0);
  static final Octets BAD_PROTOCOL = Bytes.of(0x83, 0);
  static final Octets NO_ANSWER = Bytes.of(0x87, 0);

  private static final Octets OVERFLOW = Bytes.of(0x89, 0);
  private static final int LONGEST = 528;

  private Replies() {}

  static Octets done(Octets data) {
    return Bytes.of(0x00, data.length()).concat(data);
  }

  /** Bits 8 and 9 of the length go in bits 5 and 6 of the code. */
  static Octets received(Octets data) {
    int length = data.length();
    return length > LONGEST ? OVERFLOW : Bytes.of(0x80 | (length >> 8) << 5, length).concat(data);
  }
}
