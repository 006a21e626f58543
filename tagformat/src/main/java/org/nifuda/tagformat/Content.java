package org.nifuda.tagformat;

/** What a tag's data area holds. */
public sealed interface Content {
  /**
   * A ucode.
   *
   * @param tlv whether it is in the plain TLV form, not in a Root-OID record
   */
  record Ok(Ucode ucode, UcodeOid oid, boolean tlv) implements Content {}

  /** Nothing: the data is all 00 or all FF, and no other application's DSFID claims it. */
  record Blank() implements Content {}

  /**
   * Other data, other objects under a ucode's root OID included. {@link TagType#list} has its
   * objects.
   *
   * @param detail names the format, and quotes no value
   */
  record Foreign(String detail) implements Content {}

  /**
   * Data that claims to hold a ucode and does not.
   *
   * @param offset where the fault is, counted from 0
   */
  record Malformed(int offset, String reason) implements Content {
    /** Returns the place and the reason in a line. */
    public String detail() {
      return "octet " + offset + ": " + reason;
    }
  }
}
