package org.nifuda.reader.internal.serial.iso15693;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * How to take an inventory.
 *
 * @param expected the tags of the last look, which save the host some steps
 * @param thorough whether to spend time on finding a weak tag that a strong one drowns
 * @param warn hears of trouble that leaves the inventory usable
 */
public record Search(
    Set<Uid> expected, boolean thorough, BooleanSupplier hurry, Consumer<String> warn) {
  /** Returns the same search with other tags expected. */
  public Search expecting(Set<Uid> tags) {
    return new Search(tags, thorough, hurry, warn);
  }
}
