package org.nifuda.tagformat;

/**
 * The first octet of a data set.
 *
 * <pre>
 * bit 8: an offset octet is present | bits 7-5: compaction | bits 4-1: relative OID
 * </pre>
 *
 * @param oidBits the relative OID, or 15 if an OID octet holds what it has over 15
 */
record Precursor(boolean hasOffset, Compaction compaction, int oidBits) {
  static final int TERMINATOR = 0x00;
  static final int NULL = 0x80;
  static final int OID_OCTET_FOLLOWS = 0x0F;

  private static final Compaction[] BY_CODE = Compaction.values();

  static Precursor of(int octet) {
    return new Precursor(octet >= 0x80, BY_CODE[(octet >> 4) & 7], octet & 0x0F);
  }

  boolean hasOidOctet() {
    return oidBits == OID_OCTET_FOLLOWS;
  }

  /** Returns the octets before the length, this one included. */
  int headerLength() {
    return 1 + (hasOidOctet() ? 1 : 0) + (hasOffset ? 1 : 0);
  }

  @SuppressWarnings("EnumOrdinal") // The constants are in the order of their codes.
  int octet() {
    return (hasOffset ? 0x80 : 0) | (compaction.ordinal() << 4) | oidBits;
  }
}
