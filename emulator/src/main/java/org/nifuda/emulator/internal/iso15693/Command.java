package org.nifuda.emulator.internal.iso15693;

import java.util.Arrays;
import java.util.Optional;

/** The command codes. Those from 30 up number and count blocks in two octets. */
public enum Command {
  INVENTORY(0x01),
  STAY_QUIET(0x02),
  READ_SINGLE_BLOCK(0x20),
  WRITE_SINGLE_BLOCK(0x21),
  LOCK_BLOCK(0x22),
  READ_MULTIPLE_BLOCKS(0x23),
  WRITE_MULTIPLE_BLOCKS(0x24),
  SELECT(0x25),
  RESET_TO_READY(0x26),
  WRITE_AFI(0x27),
  LOCK_AFI(0x28),
  WRITE_DSFID(0x29),
  LOCK_DSFID(0x2A),
  GET_SYSTEM_INFORMATION(0x2B),
  GET_SECURITY_STATUS(0x2C);

  /** What a command's extended form adds to its code. */
  public static final int EXTENDED = 0x10;

  private final int code;

  Command(int code) {
    this.code = code;
  }

  /** Returns the command of a code, or of its extended form. */
  public static Optional<Command> of(int code) {
    return Arrays.stream(values())
        .filter(
            each -> each.code == code || (each.hasExtendedForm() && each.code + EXTENDED == code))
        .findFirst();
  }

  public int code() {
    return code;
  }

  /** Returns whether it programs memory, so that the option flag makes it wait for an EOF. */
  public boolean isWriteAlike() {
    return switch (this) {
      case WRITE_SINGLE_BLOCK, LOCK_BLOCK, WRITE_MULTIPLE_BLOCKS -> true;
      case WRITE_AFI, LOCK_AFI, WRITE_DSFID, LOCK_DSFID -> true;
      default -> false;
    };
  }

  boolean namesBlocks() {
    return (code >= 0x20 && code <= 0x24) || this == GET_SECURITY_STATUS;
  }

  private boolean hasExtendedForm() {
    return namesBlocks() || this == GET_SYSTEM_INFORMATION;
  }
}
