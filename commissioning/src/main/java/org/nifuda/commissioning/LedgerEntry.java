package org.nifuda.commissioning;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * Which tag a ucode was given to.
 *
 * @param reader the address of the reader that it was written at, or until then reserved at; so too
 *     the station and the operator
 * @param time when the status last changed
 * @param item what it is for, if it came from a {@code list}
 * @param detail why it was retired
 */
public record LedgerEntry(
    Ucode ucode,
    Status status,
    UcodeOid oid,
    TagId tag,
    @Nullable String chip,
    String reader,
    String station,
    String operator,
    Instant time,
    @Nullable String list,
    @Nullable Item item,
    @Nullable String detail) {
  /** How far a ucode has come. Whatever its status, it goes to no other tag. */
  public enum Status {
    /** The tag may hold none, part or all of it. */
    RESERVED,
    /** It was read back from the tag. */
    WRITTEN,
    /** The tag was given up, or has since been given another. */
    RETIRED
  }
}
