package org.nifuda.emulator.internal.firmware.feig;

import org.nifuda.tagformat.Octets;

/** The readers, and how they differ. */
public enum Model {
  CPR("0303 00 44 53 0D30", 255),
  MR102("0200 00 00 4D 0008", 280),
  LR1002("0100 00 00 2D 0008", 1024);

  private static final int CPR_DATA_OCTETS = 128;
  private static final int READ_OVERHEAD = 12;

  private final String version;
  private final int buffer;

  Model(String version, int buffer) {
    this.version = version;
    this.buffer = buffer;
  }

  /** Returns version (2), revision, hardware type, reader type and tag-type bits (2). */
  Octets version() {
    return Octets.parse(version);
  }

  /** Returns the octets in the longest frame, either way. */
  int buffer() {
    return buffer;
  }

  boolean takes(boolean advancedFrame) {
    return this != (advancedFrame ? CPR : MR102);
  }

  /** Returns whether it knows two-octet block numbers, and the chips that have them. */
  boolean hasExtendedAddressing() {
    return this != CPR;
  }

  /** Returns whether an inventory that does not fit one reply can be asked for in parts. */
  boolean keepsInventory() {
    return this != CPR;
  }

  int tagsPerReply() {
    return this == CPR ? 4 : 24;
  }

  int mostBlocks(int size) {
    return this == CPR ? CPR_DATA_OCTETS / size : (buffer - READ_OVERHEAD) / (size + 1);
  }
}
