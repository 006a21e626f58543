package org.nifuda.app.service;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.site.Site;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.ListRow;
import org.nifuda.commissioning.Outcome;
import org.nifuda.commissioning.Progress;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.tagformat.Ucode;
import org.slf4j.LoggerFactory;

/** A commissioning job at a station. */
public final class JobRun extends Activity {
  private static final Duration RECOUNT = Duration.ofSeconds(1);
  // Counting a long list is slow, so it gets no more than one part in so many of the time.
  private static final int COUNTING_SHARE = 10;

  private final JobOrder order;
  private final Job job;
  private final Ledger ledger;
  private final Display display;
  private final Queue<Ucode> retired = new ConcurrentLinkedQueue<>();
  private volatile View view;
  private Backlog backlog;
  private @Nullable ListRow next;
  private boolean rangeLow;
  private Deadline mayCount = Deadline.after(Duration.ZERO);
  private Deadline mustCount = Deadline.after(Duration.ZERO);
  private Deadline lampsOut = Deadline.never();

  /** The job at one moment. */
  public record View(
      Display.View display, Backlog backlog, @Nullable ListRow next, boolean rangeLow) {}

  /** Checks that there is work to do. The job closes {@code ledger} when it ends. */
  JobRun(JobOrder order, String station, Ledger ledger, InstantSource clock)
      throws LedgerException {
    super(clock.instant());
    this.order = order;
    this.ledger = ledger;
    job = jobOf(order, ledger).by(order.operator(), station);
    display = new Display(clock, ledger::find);
    backlog = Backlog.of(order, ledger);
    next = nextOf(order, ledger);
    view = new View(display.view(), backlog, next, false);
  }

  private static Job jobOf(JobOrder order, Ledger ledger) throws LedgerException {
    UcodeRange range = order.range();
    if (range != null) {
      ledger.ranges().register(range, null, order.operator());
      if (ledger.isUsedUp(range)) {
        throw new Refusal(Refusal.Kind.CONFLICT, "the range is used up; give another");
      }
      return new Job(range);
    }
    var list = Service.require(ledger, Objects.requireNonNull(order.list()));
    if (list.waiting() + list.reserved() == 0) {
      throw new Refusal(Refusal.Kind.CONFLICT, "no item of " + list.name() + " waits for a tag");
    }
    return Job.ofList(list.name());
  }

  private static @Nullable ListRow nextOf(JobOrder order, Ledger ledger) throws LedgerException {
    return order.list() == null
        ? null
        : ledger.lists().waiting(order.list(), 1).stream().findFirst().orElse(null);
  }

  /** Returns what was asked for. */
  public JobOrder order() {
    return order;
  }

  /** Returns how far it has come. */
  public View view() {
    return view;
  }

  /** May come from any thread. */
  void retired(Ucode ucode) {
    retired.add(ucode);
  }

  @Override
  @Nullable String run(TagReader reader, Runnable changed) throws IOException {
    while (!isStopping()) {
      try {
        String shortfall =
            new Commissioner(reader, ledger, job)
                .onOutcome(this::hear)
                .onProgress(progress -> hear(progress, changed))
                .stopWhen(this::isStopping)
                .run()
                .shortfall();
        next = nextOf(order, ledger);
        count();
        publish(changed);
        lampsOut = Deadline.after(Display.LEAST_SHOWN);
        return isStopping() ? null : shortfall;
      } catch (LedgerException e) {
        if (!e.reason().passes()) {
          throw e;
        }
        display.show(Display.Phase.LEDGER_AWAY);
        publish(changed);
        LockSupport.parkNanos(RECOUNT.toNanos());
      }
    }
    return null;
  }

  private void hear(Outcome outcome) {
    if (outcome instanceof Outcome.Written) {
      display.written(outcome);
      mustCount = Deadline.after(Duration.ZERO);
    }
  }

  private void hear(Progress progress, Runnable changed) {
    if (progress instanceof Progress.Writing) {
      display.show(Display.Phase.WRITING);
    } else if (progress instanceof Progress.LedgerAway) {
      display.show(Display.Phase.LEDGER_AWAY);
    } else if (progress instanceof Progress.RangeLow) {
      rangeLow = true;
    } else if (progress instanceof Progress.Looked look) {
      try {
        look(look, changed);
      } catch (LedgerException e) {
        display.show(Display.Phase.LEDGER_AWAY);
      }
    }
    publish(changed);
  }

  private void look(Progress.Looked look, Runnable changed) throws LedgerException {
    for (Ucode ucode = retired.poll(); ucode != null; ucode = retired.poll()) {
      display.retired(ucode);
      mustCount = Deadline.after(Duration.ZERO);
    }
    display.looked(look);
    if (mustCount.hasPassed()) {
      next = nextOf(order, ledger);
      publish(changed);
      if (mayCount.hasPassed()) {
        count();
      }
    }
  }

  private void count() throws LedgerException {
    long start = System.nanoTime();
    backlog = Backlog.of(order, ledger);
    mayCount = Deadline.after(Duration.ofNanos(COUNTING_SHARE * (System.nanoTime() - start)));
    mustCount = Deadline.after(RECOUNT);
  }

  private void publish(Runnable changed) {
    view = new View(display.view(), backlog, next, rangeLow);
    changed.run();
  }

  @Override
  Optional<Site.Lamp> lamp() {
    if (standing().state() == State.FAILED) {
      return Optional.of(Site.Lamp.FAULT);
    } else if (standing().state() == State.STOPPED || lampsOut.hasPassed()) {
      return Optional.empty();
    }
    TagReport tag = view.display().tag();
    return switch (view.display().phase()) {
      case WAITING -> Optional.empty();
      case WRITING -> Optional.of(Site.Lamp.BUSY);
      case TAG, CROWDED, LEDGER_AWAY ->
          Optional.of(tag != null && tag.isWritten() ? Site.Lamp.DONE : Site.Lamp.FAULT);
    };
  }

  @Override
  void release() {
    try {
      ledger.close();
    } catch (LedgerException e) {
      LoggerFactory.getLogger(JobRun.class).warn("closing the ledger: {}", e.getMessage());
    }
  }
}
