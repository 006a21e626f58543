package org.nifuda.commissioning;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Outcome.Remedy;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.ReadBack;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;

/**
 * One go at one tag: reserve, write with a read-back after each step, lock, and enter as written.
 */
final class Attempt {
  // Spoil, body, first block and DSFID, and more than as many again for writes that did not take.
  private static final int MOST_WRITES = 10;

  private final Triage.Write order;
  private final Memory.Image seen;
  private final Books books;
  private final Reservations ledger;
  private final Job job;
  private @Nullable Claim claim;

  Attempt(Triage.Write order, Books books, Job job) {
    this.order = order;
    this.books = books;
    ledger = books.reservations();
    this.job = job;
    seen = order.image();
    claim = order.claim();
  }

  Outcome run(TagReader reader) throws ReaderException, LedgerException {
    try {
      TagAccess tag = new Locker(job).open(reader.access(order.tag()));
      Draft draft = new Draft(seen, job.oid(), job.objects());
      long revision = ledger.revision(order.tag().id());
      // An earlier attempt that changed nothing knew only the objects of its own time.
      boolean drafts =
          claim == null
              || (order.tag().id().serialised() && !order.isWhole() && draft.isUnspoilt());
      Memory.Image now =
          lookAgain(tag, claim == null || drafts ? lengthOf(draft) : claim.record().length());
      if (!isAsSeen(now)) {
        return failed("its memory changed after it was read");
      }
      if (claim == null) {
        Grant grant =
            ledger.reserve(
                books.supply(), order.tag(), revision, draft, now.octets(), books.witness());
        if (grant instanceof Grant.Contested) {
          return failed("another job is writing it");
        }
        claim = grant instanceof Grant.Reserved reserved ? reserved.claim() : null;
      } else {
        claim =
            ledger
                .resume(
                    drafts ? claim.redrafted(now.octets(), draft) : claim,
                    drafts ? draft.oid() : null,
                    books.witness())
                .orElse(null);
        if (claim == null) {
          return failed("its reservation has ended meanwhile");
        }
      }
      if (claim == null) {
        return failed(
            "no ucode is left for it: all that were given are written, or reserved for other tags",
            Remedy.MORE_UCODES);
      }
      return finish(tag, claim, now);
    } catch (TagException e) {
      Remedy again =
          e.reason() == TagException.Reason.NOT_ALONE ? Remedy.PRESENT_ALONE : Remedy.PRESENT_AGAIN;
      return failed(
          String.valueOf(e.getMessage()), e.reason().isRefusal() ? Remedy.SET_ASIDE : again);
    }
  }

  private static int lengthOf(Draft draft) throws TagException {
    try {
      return draft.length();
    } catch (IllegalArgumentException e) {
      throw new TagException(
          TagException.Reason.OVERRUN, "its objects cannot be kept: " + e.getMessage());
    }
  }

  /** Reads all that a record of {@code length} octets would cover. */
  private Memory.Image lookAgain(TagAccess tag, int length) throws TagException, ReaderException {
    int blocks = (length + seen.blockSize() - 1) / seen.blockSize();
    int span = Math.max(seen.head().length(), blocks * seen.blockSize());
    Memory.Image now;
    try {
      now = withMemory(seen, tag.read(Bank.USER, 0, span));
    } catch (TagException e) {
      boolean mayBeShort =
          e.reason() == TagException.Reason.OVERRUN || e.reason() == TagException.Reason.TAG_ERROR;
      int size = mayBeShort && span > seen.octets().length() ? tag.size(Bank.USER) : span;
      throw size >= span
          ? e
          : new TagException(
              TagException.Reason.OVERRUN,
              "it has "
                  + size
                  + " octets of user memory, and the ucode with its objects needs "
                  + span);
    }
    // Any other DSFID is read once it has been written.
    return seen.type().hasDsfidInMemory() || seen.dsfid() != TagType.DSFID
        ? now
        : withDsfidOf(tag, now);
  }

  private boolean isAsSeen(Memory.Image now) {
    return now.dsfid() == seen.dsfid()
        && (now.octets().startsWith(seen.octets()) || seen.octets().startsWith(now.octets()))
        && (now.content() instanceof Content.Blank || !(seen.content() instanceof Content.Blank));
  }

  private Outcome finish(TagAccess tag, Claim reserved, Memory.Image start)
      throws TagException, ReaderException, LedgerException {
    WritePlan plan = new WritePlan(reserved.record(), seen.blockSize());
    requireWritable(tag, plan.changes(start), reserved);
    Memory.Image now = start;
    for (int writes = 0; plan.next(now).isPresent(); writes++) {
      if (writes == MOST_WRITES) {
        return failed("the tag does not keep what is written to it");
      }
      WritePlan.Step step = plan.next(now).orElseThrow();
      if (!order.tag().id().serialised() && step.makesValid() && !ledger.seal(reserved.ucode())) {
        return failed("a look-alike may already hold its ucode");
      }
      Optional<Octets> readBack;
      try {
        readBack = write(tag, step, start.octets().length());
      } catch (TagException e) {
        if (writes == 0 && order.claim() == null && isUntouched(tag, start, e)) {
          release(reserved);
        }
        throw e;
      }
      now =
          step.bank() == Bank.DSFID
              ? withDsfidOf(tag, now)
              : withMemory(
                  now,
                  readBack.isPresent()
                      ? readBack.get()
                      : tag.read(Bank.USER, 0, start.octets().length()));
    }
    try {
      new Locker(job).lock(tag, seen.type(), plan.length());
    } catch (TagException e) {
      throw new TagException(
          e.reason(), "it holds its ucode, but could not be locked: " + e.getMessage());
    }
    Content before = start.type().decode(reserved.replaced());
    Optional<Ucode> replaced =
        before instanceof Content.Ok ok ? Optional.of(ok.ucode()) : Optional.empty();
    if (!ledger.confirm(reserved, replaced, books.witness())) {
      claim = null;
      return failed("its ucode was retired while it was being written", Remedy.SET_ASIDE);
    }
    Tag found = order.tag();
    return new Outcome.Written(
        new Tag(found.id(), found.chip(), now, found.sighting()), order.claim() != null);
  }

  /** Returns the start of user memory, if the reader read it back in the same visit. */
  private static Optional<Octets> write(TagAccess tag, WritePlan.Step step, int length)
      throws TagException, ReaderException {
    if (step.bank() == Bank.USER && tag instanceof ReadBack both) {
      return both.writeAndRead(step.offset(), step.data(), length);
    }
    tag.write(step.bank(), step.offset(), step.data());
    return Optional.empty();
  }

  /** A lock that showed only half way would leave a tag with neither its old data nor a ucode. */
  private void requireWritable(TagAccess tag, List<WritePlan.Step> changes, Claim reserved)
      throws TagException, ReaderException, LedgerException {
    try {
      for (WritePlan.Step change : changes) {
        tag.requireWritable(change.bank(), change.offset(), change.data().length());
      }
    } catch (TagException e) {
      if (order.claim() != null) {
        throw e;
      }
      release(reserved);
      throw new TagException(
          e.reason(),
          e.getMessage()
              + (e.reason().isRefusal() ? ", so it cannot take a ucode" : "")
              + "; nothing was written");
    }
  }

  private void release(Claim reserved) throws LedgerException {
    if (ledger.release(reserved, books.witness())) {
      claim = null;
    }
  }

  /** Returns whether it is certain that a failed first write left nothing on any tag. */
  private boolean isUntouched(TagAccess tag, Memory.Image start, TagException failure)
      throws TagException, ReaderException {
    return failure.reason() == TagException.Reason.NOT_ALONE
        || (failure.reason().isRefusal()
            && order.tag().id().serialised()
            && tag.read(Bank.USER, 0, start.octets().length()).equals(start.octets()));
  }

  private static Memory.Image withMemory(Memory.Image image, Octets memory) {
    int dsfid = image.type().hasDsfidInMemory() ? memory.get(0) : image.dsfid();
    return new Memory.Image(image.type(), memory, dsfid, image.blockSize());
  }

  private static Memory.Image withDsfidOf(TagAccess tag, Memory.Image image)
      throws TagException, ReaderException {
    return new Memory.Image(
        image.type(), image.octets(), tag.read(Bank.DSFID, 0, 1).get(0), image.blockSize());
  }

  private Outcome.Failed failed(String cause) {
    return failed(cause, Remedy.PRESENT_AGAIN);
  }

  /** Returns the outcome of an attempt that ended for {@code cause}. */
  Outcome.Failed failed(String cause, Remedy remedy) {
    return new Outcome.Failed(order.tag(), claim == null ? null : claim.ucode(), cause, remedy);
  }

  /** Returns whether it has a ucode, and one of the job's own. */
  boolean counts() {
    return claim != null && books.supply().owns(claim);
  }
}
