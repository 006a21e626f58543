package org.nifuda.tagformat;

/**
 * One data set, as it lies in an area. Positions count from the start of the area.
 *
 * <pre>
 * precursor [OID octet] [offset octet] length object [pad octets]
 * </pre>
 *
 * @param pads the pad octets that the offset octet announces, of which the area may lack some
 */
record DataSet(
    int start, Precursor precursor, Order order, int objectAt, DataObject object, int pads) {
  /** Which comes first, where there is both an OID octet and an offset octet. Encoders differ. */
  enum Order {
    OID_FIRST,
    OFFSET_FIRST,
    /**
     * Both fit, and lead to the same next data set, or to none. The OID octet is taken to be first.
     */
    EITHER
  }

  int relativeOid() {
    return object.relativeOid();
  }

  /** Returns the OID octet, which is the number of pad octets if the order is the other one. */
  int oidOctet() {
    return relativeOid() - precursor.oidBits();
  }

  int lengthAt() {
    return start + precursor.headerLength();
  }

  int objectEnd() {
    return objectAt + object.octets().length();
  }

  int end() {
    return objectEnd() + pads;
  }

  /** Returns whether this is a ucode, given that the root OID is a ucode's. */
  boolean isUcode() {
    return relativeOid() == UcodeOid.RELATIVE_OID
        && object.compaction() == Compaction.OCTET_STRING
        && object.octets().length() == Ucode.OCTETS;
  }
}
