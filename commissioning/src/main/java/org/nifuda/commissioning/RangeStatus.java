package org.nifuda.commissioning;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A registered range.
 *
 * @param name null if a job registered it by using it
 * @param left the ucodes that are neither in the ledger nor on a list
 */
public record RangeStatus(@Nullable String name, UcodeRange range, BigInteger left) {
  /** Returns whether a tenth of it is left, or less. */
  public boolean isLow() {
    return left.compareTo(lowMark()) <= 0;
  }

  BigInteger lowMark() {
    return range.size().divide(BigInteger.TEN);
  }
}
