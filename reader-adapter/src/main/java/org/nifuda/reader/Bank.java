package org.nifuda.reader;

/** A part of a tag's memory. The first four are the banks of a UHF tag, in their order. */
public enum Bank {
  /** The kill password, then the access password. */
  RESERVED,
  /** The CRC word, the PC word, then the EPC. */
  EPC,
  /** What the chip's maker wrote. */
  TID,
  /** Where the ucode lies. */
  USER,
  /** One octet, on tags that keep the DSFID apart from user memory. */
  DSFID,
  /** One octet, the application family identifier of an HF tag. */
  AFI
}
