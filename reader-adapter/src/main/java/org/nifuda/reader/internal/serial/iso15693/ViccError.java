package org.nifuda.reader.internal.serial.iso15693;

import org.nifuda.reader.TagException;
import org.nifuda.reader.TagException.Reason;

/** One command to one tag did not succeed. */
public final class ViccError extends Exception {
  static final int OPTION_NOT_SUPPORTED = 0x03;
  static final int ALREADY_LOCKED = 0x11;
  static final int LOCKED = 0x12;

  /** The tag gives no reason. ICODE chips give no other code. */
  public static final int NO_REASON = 0x0F;

  /** There is no such block. */
  public static final int NO_SUCH_BLOCK = 0x10;

  /** The block was not programmed. */
  public static final int NOT_PROGRAMMED = 0x13;

  private static final long serialVersionUID = 1;
  private static final int NOT_LOCKED = 0x14;
  private static final int SILENCE = -1;

  private final int code;

  /** The tag answered with an error code. */
  public ViccError(int code) {
    super(null, null, false, false);
    this.code = code;
  }

  /** Nothing came that could be understood. The tag may have carried the command out. */
  public static ViccError silence() {
    return new ViccError(SILENCE);
  }

  int code() {
    return code;
  }

  boolean isSilence() {
    return code == SILENCE;
  }

  /** Returns whether the same command would get the same answer. */
  boolean isRefusal() {
    return code != SILENCE && code != NOT_PROGRAMMED && code != NOT_LOCKED;
  }

  /** Returns it for the caller. {@code what} is such text as "writing block 5". */
  TagException during(String what) {
    return switch (code) {
      case SILENCE -> new TagException(Reason.NO_ANSWER, "the tag did not answer on " + what);
      case OPTION_NOT_SUPPORTED ->
          of(
              Reason.UNSUPPORTED,
              what,
              "it needs the option flag otherwise than the reader sets it");
      case 0x01, 0x02 -> of(Reason.UNSUPPORTED, what, "it has no such command");
      case NO_SUCH_BLOCK -> of(Reason.OVERRUN, what, "it has no such block");
      case ALREADY_LOCKED, LOCKED -> of(Reason.LOCKED, what, "that is locked");
      case NOT_PROGRAMMED, NOT_LOCKED ->
          of(Reason.LOW_POWER, what, "it did not take; bring it closer");
      default -> of(Reason.TAG_ERROR, what, "that may be protected, or beyond the chip");
    };
  }

  private TagException of(Reason reason, String what, String why) {
    return new TagException(
        reason, "the tag gave error %s on %s: %s".formatted(Bytes.of(code), what, why));
  }
}
