package org.nifuda.commissioning;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;

/**
 * One step in a ledger's history.
 *
 * @param ucode null for an attempt that failed before it had one
 * @param reader null for what was done without one
 */
public record LedgerEvent(
    Instant time,
    Action action,
    @Nullable Ucode ucode,
    TagId tag,
    @Nullable String chip,
    @Nullable String reader,
    String station,
    String operator,
    @Nullable String detail) {
  /** What was done. A release may add kinds. */
  public enum Action {
    /** An attempt began with a new ucode. */
    RESERVED,
    /** An attempt began on a tag that has a reservation. */
    RESUMED,
    /** The ucode was read back from the tag. */
    WRITTEN,
    /** An attempt failed. One that a crash ended has no such step. */
    FAILED,
    /** The reservation was taken back, since no part of the ucode can have reached the tag. */
    RELEASED,
    /** The ucode is no longer the tag's. */
    RETIRED
  }
}
