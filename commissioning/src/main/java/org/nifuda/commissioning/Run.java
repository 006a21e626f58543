package org.nifuda.commissioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.FieldWatch;
import org.nifuda.tagformat.Ucode;

/** One run of a job: look, decide, write, until the job's end. */
final class Run {
  private static final Duration QUIET = Duration.ofSeconds(1);
  // How long a job that would end by itself waits for its ledger.
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final TagReader reader;
  private final Books books;
  private final Job job;
  private final Herald herald;
  private final Tally tally;
  private final BooleanSupplier stop;
  private final Deadline end;
  private final RangeWatch rangeWatch;
  // The ucodes of attempts during which the ledger failed. It may have taken their last step.
  private final Set<Ucode> inDoubt = new HashSet<>();
  private @Nullable Deadline quiet;
  private @Nullable Deadline giveUp;
  private int crowd;
  private int written;
  private boolean starved;

  Run(TagReader reader, Books books, Job job, Herald herald, Tally tally, BooleanSupplier stop) {
    this.reader = reader;
    this.books = books;
    this.job = job;
    this.herald = herald;
    this.tally = tally;
    this.stop = stop;
    end = job.limit().map(Deadline::after).orElseGet(Deadline::never);
    rangeWatch = new RangeWatch(books.supply());
  }

  Commissioner.Result toEnd() throws ReaderException, LedgerException {
    try {
      new FieldWatch(reader, end, stop).run(reader::inventory, this::handleOrWait);
    } finally {
      tally.flush();
    }
    return new Commissioner.Result(
        written, new Shortfall(job, books.supply(), tally, written, starved, crowd).describe());
  }

  /**
   * Every step is safe against a crash, so after a failure of the ledger the next look can begin
   * afresh.
   */
  private boolean handleOrWait(List<Tag> field, boolean hurried)
      throws ReaderException, LedgerException {
    try {
      boolean goOn = handle(field, hurried);
      giveUp = null;
      herald.looked(new Progress.Looked(field.size(), tally.latest(field), crowd));
      return goOn;
    } catch (LedgerException e) {
      if (giveUp == null) {
        giveUp = isOpenEnded() ? Deadline.never() : Deadline.after(PATIENCE);
      }
      if (!e.reason().passes() || giveUp.hasPassed()) {
        throw e;
      }
      herald.ledgerAway(e);
      LockSupport.parkNanos(FieldWatch.POLL.toNanos());
      quiet = null;
      return true;
    }
  }

  private boolean handle(List<Tag> field, boolean hurried) throws ReaderException, LedgerException {
    if (quiet == null) {
      quiet = Deadline.after(QUIET);
      // The first search for a free ucode can be long, and here it holds up no other station.
      books.supply().isUsedUp();
    }
    for (Triage.Write order : choose(triage(tally.open(field, hurried)))) {
      if (hasItsCount() || stop.getAsBoolean() || end.hasPassed()) {
        break;
      }
      if (field.size() > 1 && !order.tag().id().serialised() && !order.isWhole()) {
        record(
            new Outcome.Failed(
                order.tag(),
                order.claim() == null ? null : order.claim().ucode(),
                "the tag has no serial number, so it must be alone in the field",
                Outcome.Remedy.PRESENT_ALONE));
      } else {
        attempt(order);
      }
    }
    boolean goOn =
        !hasItsCount()
            && !starved
            && !books.supply().isUsedUp()
            && (isOpenEnded() || !quiet.hasPassed());
    rangeWatch.check().ifPresent(herald::rangeLow);
    return goOn;
  }

  private boolean isOpenEnded() {
    return !job.isBatch() || job.count().isPresent() || job.limit().isPresent();
  }

  private List<Triage.Write> triage(List<Tag> open) throws LedgerException {
    List<Tag> withUcode = open.stream().filter(tag -> tag.ucode().isPresent()).toList();
    if (!withUcode.isEmpty()) {
      books.reservations().noteFound(withUcode, books.witness());
    }
    List<Triage.Write> orders = new ArrayList<>();
    for (Tag tag : open) {
      Triage.Verdict verdict = new Triage(books, job).of(tag);
      if (verdict instanceof Triage.Write order) {
        orders.add(order);
      } else if (verdict instanceof Triage.Leave leave) {
        boolean ours =
            leave.outcome() instanceof Outcome.Already already
                && !already.duplicate()
                && !already.retired()
                && inDoubt.remove(tag.ucode().orElseThrow());
        written += ours ? 1 : 0;
        record(ours ? new Outcome.Written(tag, false) : leave.outcome());
      }
    }
    return orders;
  }

  /** Returns the tags to work on now, those that were begun earlier first. */
  private List<Triage.Write> choose(List<Triage.Write> orders) {
    int writable = (int) orders.stream().filter(order -> !order.isWhole()).count();
    crowd = !job.isBatch() && writable > 1 ? writable : 0;
    return orders.stream()
        .filter(order -> crowd == 0 || order.isWhole())
        .sorted(Comparator.comparing(order -> order.claim() == null))
        .toList();
  }

  private void attempt(Triage.Write order) throws ReaderException, LedgerException {
    herald.writing(order.tag());
    Attempt attempt = new Attempt(order, books, job);
    Outcome outcome;
    try {
      outcome = attempt.run(reader);
    } catch (ReaderException | LedgerException e) {
      Outcome.Failed failure =
          attempt.failed(String.valueOf(e.getMessage()), Outcome.Remedy.PRESENT_AGAIN);
      tally.add(failure);
      if (e instanceof ReaderException) {
        books.reservations().noteFailure(failure, books.witness());
      } else if (attempt.counts()) {
        inDoubt.add(Objects.requireNonNull(failure.reserved()));
      }
      throw e;
    } finally {
      quiet = Deadline.after(QUIET);
    }
    if (outcome instanceof Outcome.Failed failure) {
      starved |= failure.remedy() == Outcome.Remedy.MORE_UCODES;
      tally.strike(order.tag(), failure.remedy() == Outcome.Remedy.SET_ASIDE || starved);
      record(failure);
      books.reservations().noteFailure(failure, books.witness());
    } else {
      written += attempt.counts() ? 1 : 0;
      outcome.tag().ucode().ifPresent(inDoubt::remove);
      record(outcome);
    }
  }

  private void record(Outcome outcome) {
    if (tally.add(outcome)) {
      quiet = Deadline.after(QUIET);
      if (outcome instanceof Outcome.Failed failure && !starved) {
        herald.trouble(failure, "is not finished: " + failure.detail());
      } else if (outcome.tag().memory() instanceof Memory.Unreadable unreadable) {
        herald.trouble(outcome, "is unreadable: " + unreadable.detail());
      }
    }
  }

  private boolean hasItsCount() {
    return job.count().filter(count -> written >= count).isPresent();
  }
}
