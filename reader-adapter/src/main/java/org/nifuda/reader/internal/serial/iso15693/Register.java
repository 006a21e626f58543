package org.nifuda.reader.internal.serial.iso15693;

/** The two octets that a tag keeps apart from its memory. */
public enum Register {
  AFI(0x27),
  DSFID(0x29);

  private final int write;

  Register(int write) {
    this.write = write;
  }

  /** Returns the code of the command that writes it. */
  public int writeCommand() {
    return write;
  }

  /** Returns the code of the command that locks it. */
  public int lockCommand() {
    return write + 1;
  }
}
