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

  Grant reserve(TagId tag, int revision, Draft draft, Octets replaced) throws LedgerException {
    Grant grant = ledger.reserve(rest(), draft, tag, revision, replaced, reader);
    if (grant instanceof Grant.Reserved reserved) {
      from = reserved.claim().ucode();
    }
    return grant;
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
