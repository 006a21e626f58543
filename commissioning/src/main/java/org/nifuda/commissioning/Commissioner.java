package org.nifuda.commissioning;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagReader;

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
  private final TagReader reader;
  private final Ledger ledger;
  private final Job job;
  private Consumer<Outcome> outcomes = outcome -> {};
  private Consumer<String> advice = text -> {};
  private Consumer<Progress> progress = step -> {};
  private BooleanSupplier stop = () -> false;

  /**
   * How a run ended.
   *
   * @param written the ucodes of the range or the list that this run wrote
   * @param shortfall in what way the result is not what the job asked for; null if it is
   */
  public record Result(int written, @Nullable String shortfall) {}

  /**
   * Prepares to run. It closes neither the reader nor the ledger.
   *
   * @throws IllegalArgumentException if the reader only listens
   */
  public Commissioner(TagReader reader, Ledger ledger, Job job) {
    if (job.lock().equals(Optional.of(Job.Lock.PASSWORD)) && job.accessPassword().isEmpty()) {
      throw new IllegalArgumentException("a lock by password needs the access password");
    }
    reader.requireAccess();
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

  /** Has {@code progress} told what the job is doing, on the job's thread. */
  public Commissioner onProgress(Consumer<Progress> progress) {
    this.progress = progress;
    return this;
  }

  /** Ends the run, between two tags, once {@code stop} turns true. */
  public Commissioner stopWhen(BooleanSupplier stop) {
    this.stop = stop;
    return this;
  }

  /**
   * Runs the job. A link that is lost on the way, to the reader or to the ledger, is made again for
   * as long as the job lasts.
   *
   * @throws IllegalArgumentException if its range cannot be registered, or its list is not loaded
   */
  public Result run() throws ReaderException, LedgerException {
    Witness witness = job.witness(reader.address());
    UcodeRange range = job.range().orElse(null);
    if (range != null && !range.first().equals(range.last())) {
      ledger.ranges().register(range, null, witness.operator());
    }
    return new Run(
            reader,
            new Books(ledger.reservations(), ledger.supply(job), witness),
            job,
            new Herald(advice, progress),
            new Tally(outcomes),
            stop)
        .toEnd();
  }
}
