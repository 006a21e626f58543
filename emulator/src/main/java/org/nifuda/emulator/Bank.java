package org.nifuda.emulator;

/** The four memory banks of a Gen2 tag. */
public enum Bank {
  /** Bank 00: the kill password, then the access password. */
  RESERVED,
  /** Bank 01: the CRC, the PC word, then the EPC. */
  EPC,
  /** Bank 10: the chip's model and serial number. */
  TID,
  /** Bank 11. */
  USER
}
