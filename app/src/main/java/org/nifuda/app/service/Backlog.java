package org.nifuda.app.service;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.ListStatus;

/**
 * How much of a job is left, whichever stations did the rest. Of a range that is only part of a
 * registered one, the ledger does not say.
 */
public record Backlog(@Nullable BigInteger size, @Nullable BigInteger left) {
  static Backlog of(JobOrder order, Ledger ledger) throws LedgerException {
    if (order.list() != null) {
      ListStatus list = Service.require(ledger, order.list());
      return new Backlog(
          BigInteger.valueOf(list.size()), BigInteger.valueOf(list.size() - list.written()));
    }
    return ledger.ranges().all().stream()
        .filter(it -> it.range().equals(order.range()))
        .map(it -> new Backlog(it.range().size(), it.left()))
        .findFirst()
        .orElse(new Backlog(null, null));
  }
}
