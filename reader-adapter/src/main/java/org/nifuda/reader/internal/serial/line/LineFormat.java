package org.nifuda.reader.internal.serial.line;

/** How the octets of a line are framed. They always have 8 data bits. */
public record LineFormat(int baud, Parity parity, int stopBits) {
  /** The parity bit. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /** Returns such text as {@code 38400 8E1}. */
  @Override
  public String toString() {
    return baud + " 8" + parity.name().charAt(0) + stopBits;
  }
}
