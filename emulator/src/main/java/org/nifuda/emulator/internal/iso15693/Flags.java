package org.nifuda.emulator.internal.iso15693;

/** The bits of a request's first octet. 10 and 20 mean something else in an inventory. */
public final class Flags {
  public static final int TWO_SUBCARRIERS = 0x01;
  public static final int HIGH_RATE = 0x02;
  public static final int INVENTORY = 0x04;
  public static final int PROTOCOL_EXTENSION = 0x08;
  public static final int SELECT = 0x10;
  public static final int ADDRESS = 0x20;
  public static final int OPTION = 0x40;
  public static final int AFI = 0x10;
  public static final int ONE_SLOT = 0x20;

  private Flags() {}
}
