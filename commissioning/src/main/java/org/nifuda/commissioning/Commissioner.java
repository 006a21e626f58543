package org.nifuda.commissioning;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.FieldWatch;

/**
 * Runs one {@link Job} on one reader, and keeps three promises:
 *
 * <ol>
 *   <li>No tag ever reads as a wrong ucode, wherever a write is cut.
 *   <li>No ucode is ever on two tags: it is reserved in the ledger before the first write.
 *   <li>Only the tag that was meant is written, and other data is left as it is.
 * </ol>
 *
 * <p>A job that is run again with the same ledger goes on where it stopped.
 */
public final class Commissioner {
  private static final Duration QUIET = Duration.ofSeconds(1);

  private final TagReader reader;
  private final Ledger ledger;
  private final Job job;
  private Consumer<Outcome> outcomes = outcome -> {};
  private Consumer<String> advice = text -> {};
  private BooleanSupplier stop = () -> false;

  /**
   * How a run ended.
   *
   * @param written the ucodes of the range that this run wrote
   * @param shortfall in what way the result is not what the job asked for; null if it is
   */
  public record Result(int written, @Nullable String shortfall) {}

  /** Prepares to run. It closes neither the reader nor the ledger. */
  public Commissioner(TagReader reader, Ledger ledger, Job job) {
    if (job.lock().equals(Optional.of(Job.Lock.PASSWORD)) && job.accessPassword().isEmpty()) {
      throw new IllegalArgumentException("a lock by password needs the access password");
    }
    this.reader = reader;
    this.ledger = ledger;
    this.job = job;
  }

  /**
   * Has {@code outcomes} told of each tag, once. Failed and unreadable tags come at the end of the
   * run, since until then they may yet be written.
   */
  public Commissioner onOutcome(Consumer<Outcome> outcomes) {
    this.outcomes = outcomes;
    return this;
  }

  /** Has {@code advice} told at once, in a line for the operator, when something is in the way. */
  public Commissioner onAdvice(Consumer<String> advice) {
    this.advice = advice;
    return this;
  }

  /** Ends the run, between two tags, once {@code stop} turns true. */
  public Commissioner stopWhen(BooleanSupplier stop) {
    this.stop = stop;
    return this;
  }

  /** Runs the job. A link that is lost on the way is made again, for as long as the job lasts. */
  public Result run() throws ReaderException, LedgerException {
    return new Run().toEnd();
  }

  private final class Run {
    private final Deadline end = job.limit().map(Deadline::after).orElseGet(Deadline::never);
    private final Supply supply = new Supply(ledger, job, reader.address());
    private final Tally tally = new Tally(outcomes);
    private @Nullable Deadline quiet;
    private int crowd;
    private int written;
    private boolean starved;

    Result toEnd() throws ReaderException, LedgerException {
      try {
        new FieldWatch(reader, end, stop).run(reader::inventory, this::handle);
      } finally {
        tally.flush();
      }
      return new Result(written, shortfall());
    }

    private boolean handle(List<Tag> field, boolean hurried)
        throws ReaderException, LedgerException {
      if (quiet == null) {
        quiet = Deadline.after(QUIET);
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
                  "the tag has no serial number, so it must be alone in the field"));
        } else {
          attempt(order);
        }
      }
      boolean open = !job.isBatch() || job.count().isPresent() || job.limit().isPresent();
      return !hasItsCount() && !starved && !supply.isUsedUp() && (open || !quiet.hasPassed());
    }

    private List<Triage.Write> triage(List<Tag> open) throws LedgerException {
      List<Tag> withUcode = open.stream().filter(tag -> tag.ucode().isPresent()).toList();
      if (!withUcode.isEmpty()) {
        ledger.noteFound(withUcode, reader.address());
      }
      List<Triage.Write> orders = new ArrayList<>();
      for (Tag tag : open) {
        Triage.Verdict verdict = new Triage(ledger, job).of(tag);
        if (verdict instanceof Triage.Write order) {
          orders.add(order);
        } else if (verdict instanceof Triage.Leave leave) {
          record(leave.outcome());
        }
      }
      return orders;
    }

    /** Returns the tags to work on now, those that were begun earlier first. */
    private List<Triage.Write> choose(List<Triage.Write> orders) {
      int writable = (int) orders.stream().filter(order -> !order.isWhole()).count();
      boolean crowded = !job.isBatch() && writable > 1;
      if (crowded && writable != crowd) {
        advice.accept(
            writable + " writable tags are in the field; leave one, or write them all as a batch");
      }
      crowd = crowded ? writable : 0;
      return orders.stream()
          .filter(order -> !crowded || order.isWhole())
          .sorted(Comparator.comparing(order -> order.claim() == null))
          .toList();
    }

    private void attempt(Triage.Write order) throws ReaderException, LedgerException {
      Attempt attempt = new Attempt(order, ledger, supply, job);
      Outcome outcome;
      try {
        outcome = attempt.run(reader);
      } catch (ReaderException | LedgerException e) {
        tally.add(attempt.failed(String.valueOf(e.getMessage())));
        throw e;
      } finally {
        quiet = Deadline.after(QUIET);
      }
      starved |= attempt.isStarved();
      if (outcome instanceof Outcome.Failed) {
        tally.strike(order.tag(), attempt.isHopeless());
      } else if (outcome.tag().ucode().filter(job.range()::contains).isPresent()) {
        written++;
      }
      record(outcome);
    }

    private void record(Outcome outcome) {
      if (tally.add(outcome)) {
        quiet = Deadline.after(QUIET);
        if (outcome instanceof Outcome.Failed failure && !starved) {
          advice.accept(failure.tag().id() + " is not finished: " + failure.cause());
        } else if (outcome.tag().memory() instanceof Memory.Unreadable unreadable) {
          advice.accept(outcome.tag().id() + " is unreadable: " + unreadable.detail());
        }
      }
    }

    private boolean hasItsCount() {
      return job.count().filter(count -> written >= count).isPresent();
    }

    private @Nullable String shortfall() throws LedgerException {
      boolean usedUp = starved || supply.isUsedUp();
      int count = job.count().orElse(0);
      // A job for its whole range is done when the range is, though earlier runs did part of it.
      boolean whole = !starved && usedUp && job.range().size().equals(BigInteger.valueOf(count));
      if (written < count && !whole) {
        return written
            + " of "
            + count
            + " written"
            + (usedUp
                ? "; the range is used up"
                : crowd > 0 ? "; " + crowd + " writable tags were in the field at once" : "");
      } else if (tally.failed() > 0) {
        return "tags not finished: " + tally.failed() + (starved ? "; the range is used up" : "");
      } else if (count == 0 && tally.skipped() > 0) {
        return "tags that could not take a ucode: " + tally.skipped();
      }
      return count == 0 && tally.withUcode() == 0 ? "no tag was written" : null;
    }
  }
}
