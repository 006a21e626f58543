package org.nifuda.commissioning;

import java.time.Instant;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * Which tag a ucode was given to.
 *
 * @param reader the address of the reader that the ucode was reserved at
 * @param time when the status last changed
 */
public record LedgerEntry(
    Ucode ucode, Status status, UcodeOid oid, TagId tag, String reader, Instant time) {

  /** How far a ucode has come. Whatever its status, it goes to no other tag. */
  public enum Status {
    /** The tag may hold none, part or all of it. */
    RESERVED,
    /** It was read back from the tag. */
    WRITTEN,
    /** The tag has since been given another. */
    RETIRED
  }
}
