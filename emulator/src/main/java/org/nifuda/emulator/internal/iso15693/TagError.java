package org.nifuda.emulator.internal.iso15693;

/** A tag's refusal, with its error code. */
final class TagError extends RuntimeException {
  static final int NOT_SUPPORTED = 0x01;
  static final int NOT_RECOGNISED = 0x02;
  static final int OPTION_NOT_SUPPORTED = 0x03;
  static final int UNKNOWN = 0x0F;
  static final int NO_SUCH_BLOCK = 0x10;
  static final int ALREADY_LOCKED = 0x11;
  static final int LOCKED = 0x12;

  private static final long serialVersionUID = 1;

  private final int code;

  TagError(int code) {
    super(null, null, false, false);
    this.code = code;
  }

  int code() {
    return code;
  }
}
