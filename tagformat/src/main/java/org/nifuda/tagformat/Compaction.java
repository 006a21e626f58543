package org.nifuda.tagformat;

/** The compaction schemes of ISO/IEC 15962, in the order of their codes, 000 to 111. */
public enum Compaction {
  /** Octets that only their application can read. */
  APPLICATION_DEFINED("application-defined"),
  /** Up to 19 digits, as an unsigned number. */
  INTEGER("integer"),
  /** Digits, of four bits each. */
  NUMERIC("numeric"),
  /** The characters 41 to 5F: capital letters and five signs. */
  FIVE_BIT("5-bit"),
  /** The characters 20 to 5F: capital letters, digits and most signs. */
  SIX_BIT("6-bit"),
  /** The characters 00 to 7E. */
  SEVEN_BIT("7-bit"),
  /** Any octets. As text they are ISO 8859-1. */
  OCTET_STRING("octet-string"),
  /** Text that ISO 8859-1 cannot spell. */
  UTF_8("utf-8");

  private final String label;

  Compaction(String label) {
    this.label = label;
  }

  /** Returns a name such as {@code 6-bit}. */
  @Override
  public String toString() {
    return label;
  }
}
