package org.nifuda.commissioning;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a list has come.
 *
 * @param range where its items without a ucode get one
 * @param blocked items whose ucode was found on a tag that this ledger did not write
 * @param time when it was last loaded
 */
public record ListStatus(
    String name,
    @Nullable UcodeRange range,
    long waiting,
    long reserved,
    long written,
    long blocked,
    Instant time) {
  /** Returns the number of its items. */
  public long size() {
    return waiting + reserved + written + blocked;
  }
}
