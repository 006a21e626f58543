package org.nifuda.commissioning;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;

/**
 * One go at one tag: reserve, write with a read-back after each step, lock, and enter as written.
 */
final class Attempt {
  // Spoil, body, DSFID and first block, and as many again for writes that did not take.
  private static final int MOST_WRITES = 8;

  private final Triage.Write order;
  private final Ledger ledger;
  private final Supply supply;
  private final Locker locker;
  private @Nullable Claim claim;
  private boolean hopeless;
  private boolean starved;

  Attempt(Triage.Write order, Ledger ledger, Supply supply, Locker locker) {
    this.order = order;
    this.ledger = ledger;
    this.supply = supply;
    this.locker = locker;
    claim = order.claim();
  }

  Outcome run(TagReader reader) throws ReaderException, LedgerException {
    try {
      TagAccess tag = locker.open(reader.access(order.tag()));
      int revision = ledger.revision(order.tag().id());
      Memory.Image now = readBack(tag);
      if (!now.head().equals(order.image().head()) || now.dsfid() != order.image().dsfid()) {
        return failed("its memory changed after it was read");
      }
      if (claim == null) {
        Grant grant = supply.reserve(order.tag().id(), revision, now.head());
        if (grant instanceof Grant.Contested) {
          return failed("another job is writing it");
        }
        claim = grant instanceof Grant.Reserved reserved ? reserved.claim() : null;
      }
      if (claim == null) {
        hopeless = true;
        starved = true;
        return failed(
            "no ucode is left for it: all that were given are written, or reserved for other tags");
      }
      return finish(tag, claim, now);
    } catch (TagException e) {
      hopeless = e.reason().isRefusal();
      return failed(String.valueOf(e.getMessage()));
    }
  }

  private Outcome finish(TagAccess tag, Claim reserved, Memory.Image start)
      throws TagException, ReaderException, LedgerException {
    WritePlan plan = new WritePlan(start, reserved.ucode(), reserved.oid());
    Memory.Image now = start;
    for (int writes = 0; plan.next(now).isPresent(); writes++) {
      if (writes == MOST_WRITES) {
        return failed("the tag does not keep what is written to it");
      }
      WritePlan.Step step = plan.next(now).orElseThrow();
      if (!order.tag().id().serialised() && step.makesValid() && !ledger.seal(reserved.ucode())) {
        return failed("a look-alike may already hold its ucode");
      }
      try {
        tag.write(step.bank(), step.offset(), step.data());
      } catch (TagException e) {
        if (writes == 0 && order.claim() == null && isUntouched(tag, e)) {
          ledger.release(reserved.ucode());
          claim = null;
        }
        throw e;
      }
      now = readBack(tag);
    }
    try {
      locker.lock(tag);
    } catch (TagException e) {
      throw new TagException(
          e.reason(), "it holds its ucode, but could not be locked: " + e.getMessage());
    }
    Content before = start.type().decode(reserved.replaced());
    ledger.confirm(
        reserved.ucode(),
        order.tag().id(),
        before instanceof Content.Ok ok ? Optional.of(ok.ucode()) : Optional.empty());
    Tag seen = order.tag();
    return new Outcome.Written(
        new Tag(seen.id(), seen.chip(), now, seen.sighting()), order.claim() != null);
  }

  /** Returns whether it is certain that a failed first write left nothing on any tag. */
  private boolean isUntouched(TagAccess tag, TagException failure)
      throws TagException, ReaderException {
    return failure.reason() == TagException.Reason.NOT_ALONE
        || (failure.reason().isRefusal()
            && order.tag().id().serialised()
            && readBack(tag).head().equals(order.image().head()));
  }

  private Memory.Image readBack(TagAccess tag) throws TagException, ReaderException {
    Memory.Image seen = order.image();
    Octets head = tag.read(Bank.USER, 0, seen.head().length());
    Octets dsfid = seen.type().hasDsfidInMemory() ? head : tag.read(Bank.DSFID, 0, 1);
    return new Memory.Image(seen.type(), head, dsfid.get(0), seen.blockSize());
  }

  /** Returns the outcome of an attempt that ended for {@code cause}. */
  Outcome.Failed failed(String cause) {
    return new Outcome.Failed(order.tag(), claim == null ? null : claim.ucode(), cause);
  }

  /** Returns whether another go would end the same way. */
  boolean isHopeless() {
    return hopeless;
  }

  /** Returns whether the tag needed a ucode, and the range had none. */
  boolean isStarved() {
    return starved;
  }
}
