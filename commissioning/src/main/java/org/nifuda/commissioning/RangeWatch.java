package org.nifuda.commissioning;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells, once, that a job's range runs low. It counts only when that is about due. */
final class RangeWatch {
  private final Supply supply;
  private @Nullable BigInteger due = BigInteger.ZERO;

  RangeWatch(Supply supply) {
    this.supply = supply;
  }

  Optional<RangeStatus> check() throws LedgerException {
    if (due == null || supply.taken().compareTo(due) < 0) {
      return Optional.empty();
    }
    Optional<RangeStatus> status = supply.registered();
    due =
        status
            .filter(it -> !it.isLow())
            .map(it -> supply.taken().add(it.left().subtract(it.lowMark()).max(BigInteger.ONE)))
            .orElse(null);
    return status.filter(it -> it.isLow() && it.left().signum() > 0);
  }
}
