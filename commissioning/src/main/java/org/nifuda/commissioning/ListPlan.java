package org.nifuda.commissioning;

import org.jspecify.annotations.Nullable;

/**
 * What a job will make of a list.
 *
 * @param name what the ledger calls it
 * @param range where its items without a ucode get one
 * @param reserved items whose tag is begun
 * @param fromRange items that need a ucode of the range
 * @param dropped items that have had a tag, and are no longer in the list
 */
public record ListPlan(
    String name,
    @Nullable UcodeRange range,
    long size,
    long written,
    long reserved,
    long fromRange,
    long dropped) {
  /**
   * One item of the plan.
   *
   * @param status its ucode's; null if the item has no tag yet, and the row has the ucode that it
   *     would get
   */
  public record Step(ListRow row, LedgerEntry.@Nullable Status status) {}
}
