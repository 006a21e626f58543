package org.nifuda.commissioning;

import java.util.Optional;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/**
 * A job's range in a ledger. It remembers how far the range is taken, so each reservation is quick.
 */
final class Supply {
  private final Ledger ledger;
  private final Job job;
  private final String reader;
  private Ucode from;

  Supply(Ledger ledger, Job job, String reader) {
    this.ledger = ledger;
    this.job = job;
    this.reader = reader;
    from = job.range().first();
  }

  Optional<Claim> reserve(TagId tag, Octets head) throws LedgerException {
    Optional<Claim> claim = ledger.reserve(rest(), job.oid(), tag, head, reader);
    from = claim.map(Claim::ucode).orElse(job.range().last());
    return claim;
  }

  boolean isUsedUp() throws LedgerException {
    Optional<Ucode> free = ledger.firstFree(rest());
    from = free.orElse(job.range().last());
    return free.isEmpty() && !ledger.hasReserved(job.range());
  }

  private UcodeRange rest() {
    return new UcodeRange(from, job.range().last());
  }
}
