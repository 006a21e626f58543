package org.nifuda.reader.internal.llrp.gen2;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Backoff;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.llrp.spec.Access;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.spec.RoSpecFile;
import org.nifuda.reader.internal.llrp.spec.Stint;
import org.nifuda.reader.internal.llrp.spec.WatchRunner;
import org.nifuda.tagformat.Octets;

/**
 * Chooses how a watch spends the air. Mostly it reads TIDs alone. For a few tags whose memory is
 * wanted it selects each in turn, which is quick however large the field is; for many, and for the
 * refresh, it reads every tag's memory until that tells nothing new. What even that leaves open,
 * such as the size of an unknown chip, is found by single operations.
 */
final class Gen2Watch {
  // The longest wait for one tag, and the shortest look at all.
  private static final long MOMENT = TimeUnit.MILLISECONDS.toNanos(150);
  // A guess at what it takes to select and read one tag, against which a round is weighed.
  private static final long SELECTION = TimeUnit.MILLISECONDS.toNanos(25);
  // Single tags get this much of the air at a stretch, and then a third of it.
  private static final long MOST_DEAF = TimeUnit.MILLISECONDS.toNanos(500);

  private final Air air;
  private final ChipModels models;
  private final int session;
  private final List<Match> filters;
  private final boolean expert;
  private final boolean triggeredExpert;
  private final BooleanSupplier triggered;
  private final ReadPlan plan;
  private final Roll roll;
  private final WatchRunner runner;
  private final Backoff surveys = new Backoff();

  // Whether the reader has too few AccessSpecs for the plan, so that kinds of chip take turns.
  private boolean inTurns;
  private int turn;
  private boolean open;
  private Deadline pulseEnd = Deadline.never();
  private long refreshedAt;
  // When single tags' time on the air will have been made up to the rest.
  private long repaidAt = System.nanoTime();

  /** Something to do next. */
  @FunctionalInterface
  private interface Step {
    void take() throws ReaderException;
  }

  Gen2Watch(
      Air air,
      ChipModels models,
      int session,
      List<Match> filters,
      @Nullable ROSpec expert,
      Audience audience) {
    this.air = air;
    this.models = models;
    this.session = session;
    this.filters = filters;
    this.expert = expert != null;
    triggeredExpert = expert != null && RoSpecFile.waitsForTrigger(expert);
    triggered = audience.triggered();
    plan = new ReadPlan(air.mostReads());
    roll = new Roll(models, plan, audience);
    runner = air.runner().watch(expert, roll, audience.stop());
  }

  void run() throws ReaderException {
    runner.run(
        () -> {
          while (true) {
            runner.unload();
            while (!triggered.getAsBoolean()) {
              runner.listen();
            }
            open = true;
            pulseEnd = Deadline.never();
            readAll(List.of(), false);
            while (open) {
              Objects.requireNonNullElse(urgent(System.nanoTime()), (Step) this::readTids).take();
            }
          }
        });
  }

  /** Returns what is to be done, if that is more than to read TIDs. */
  private @Nullable Step urgent(long now) {
    List<WatchedTag> due = roll.due(now);
    Step alone = alone(due, now);
    if (alone != null) {
      return alone;
    } else if (wantsSurvey()) {
      return () -> readAll(due, true);
    } else if (due.isEmpty()) {
      // In an empty field it costs nothing to ask for memory, and a newcomer is known at once.
      return roll.isEmpty(now) ? () -> readAll(due, false) : null;
    }
    List<WatchedTag> hopeful = due.stream().filter(tag -> !tag.isHopeless()).toList();
    if (hopeful.isEmpty()) {
      return now - refreshedAt > roll.refresh() ? () -> readAll(due, false) : null;
    }
    WatchedTag first = hopeful.get(0);
    boolean refresh = first.isCertain() && now - refreshedAt > roll.refresh() / 2;
    boolean few = hopeful.size() * SELECTION <= Math.max(MOMENT, roll.round());
    // An expert's ROSpec may be in a session in which the tag does not answer again.
    boolean select = (few && !refresh) || (expert && first.misses() > 0);
    return select && !triggeredExpert && mayNarrow(now) && first.isSerialised()
        ? () -> narrow(() -> readOne(first))
        : () -> readAll(hopeful, false);
  }

  /** Returns the single operations that are called for, if there is time for them. */
  private @Nullable Step alone(List<WatchedTag> due, long now) {
    if (!mayNarrow(now)) {
      return null;
    }
    if (!roll.toLearn().isEmpty()) {
      Octets prefix = roll.toLearn().iterator().next();
      return () -> narrow(() -> learn(prefix));
    }
    for (WatchedTag tag : due) {
      if (tag.needsProbe(plan.reach())) {
        return () -> narrow(() -> probe(tag));
      }
    }
    return null;
  }

  private boolean wantsSurvey() {
    return roll.tidRefused && surveys.next().hasPassed();
  }

  private boolean mayNarrow(long now) {
    return repaidAt - now < 2 * MOST_DEAF;
  }

  private void narrow(Step step) throws ReaderException {
    long began = System.nanoTime();
    step.take();
    repaidAt = began + Math.max(0, repaidAt - began) + 3 * (System.nanoTime() - began);
  }

  private void learn(Octets prefix) throws ReaderException {
    runner.unload();
    models.learn(prefix);
    models.get(prefix).ifPresent(plan::note);
    roll.toLearn().remove(prefix);
  }

  private void probe(WatchedTag tag) throws ReaderException {
    runner.unload();
    tag.tried(System.nanoTime());
    tag.probe(air);
  }

  /** Like every second try, it is in session 0, in which the tag is sure to answer. */
  private void readOne(WatchedTag tag) throws ReaderException {
    int words = tag.words;
    runner.load(
        new Stint(
            List.of(Match.tid(tag.tid())), 0, Math.max(1, tag.antenna), List.of(plan.forOne(tag))));
    long began = System.nanoTime();
    listenUntil(
        now ->
            tag.isFresh(now)
                || tag.words != words
                || tag.needsProbe(plan.reach())
                || now - began > MOMENT);
    if (tag.words == words) {
      missed(List.of(tag));
    }
  }

  private void readAll(List<WatchedTag> due, boolean survey) throws ReaderException {
    Set<Integer> lengths = new LinkedHashSet<>();
    due.forEach(tag -> lengths.add(tag.words));
    lengths.add(Found.HEAD_WORDS);
    Octets kind =
        due.isEmpty() || survey
            ? null
            : plan.odd().stream().filter(due.get(0).tid()::startsWith).findFirst().orElse(null);
    int version = plan.version();
    load(due.isEmpty() && !survey ? session : 0, kind, survey, lengths);
    long began = System.nanoTime();
    // A new AccessSpec under a running ROSpec waits for the next round.
    int halfRounds = survey || triggeredExpert ? 4 : 1;
    listenUntil(
        now -> {
          long quiet = Math.min(now - began, now - roll.learntAt);
          List<WatchedTag> more = roll.due(now);
          return plan.version() != version
              || alone(more, now) != null
              || (quiet > Math.max(MOMENT, halfRounds * roll.round() / 2)
                  && (survey || !more.isEmpty() || !roll.isEmpty(now)));
        });
    refreshedAt = System.nanoTime();
    missed(due);
    if (survey) {
      roll.tidRefused = false;
      surveys.failed();
    }
    if (plan.version() != version) {
      surveys.succeeded();
    }
  }

  private static void missed(List<WatchedTag> tags) {
    long now = System.nanoTime();
    tags.stream().filter(tag -> !tag.isFresh(now)).forEach(tag -> tag.tried(now));
  }

  private void readTids() throws ReaderException {
    List<Octets> odd = plan.odd();
    turn = (turn + 1) % (odd.size() + 1);
    Octets kind = turn < odd.size() ? odd.get(turn) : null;
    int version = plan.version();
    load(session, kind, false, List.of());
    long began = System.nanoTime();
    boolean shared = inTurns && !odd.isEmpty();
    LongPredicate turnIsOver = now -> shared && now - began > Math.max(MOMENT, roll.round() / 2);
    listenUntil(now -> plan.version() != version || turnIsOver.test(now) || urgent(now) != null);
    if (kind != null && turnIsOver.test(System.nanoTime()) && roll.heardAt - began < 0) {
      plan.drop(kind);
      surveys.succeeded();
    }
  }

  /** Starts a stint for all tags or, if they take turns, for the odd {@code kind} or the rest. */
  private void load(int session, @Nullable Octets kind, boolean survey, Collection<Integer> lengths)
      throws ReaderException {
    Access rest = plan.forRest(survey, lengths);
    if (!inTurns) {
      List<Access> all =
          Stream.concat(plan.odd().stream().map(odd -> plan.forOdd(odd, lengths)), Stream.of(rest))
              .toList();
      inTurns = !runner.load(new Stint(filters, session, 0, all));
    }
    if (inTurns) {
      runner.load(
          kind == null || !plan.odd().contains(kind)
              ? new Stint(filters, session, 0, List.of(rest))
              : new Stint(
                  air.narrowed(filters, Match.tid(kind)),
                  session,
                  0,
                  List.of(plan.forOdd(kind, lengths))));
    }
  }

  /** Listens until {@code done}, or until the trigger is off and a pulse has had one look. */
  private void listenUntil(LongPredicate done) throws ReaderException {
    if (pulseEnd.nanosLeft() > air.shortDwell().toNanos()) {
      pulseEnd = Deadline.after(air.shortDwell());
    }
    do {
      runner.listen();
      open = !pulseEnd.hasPassed() || triggered.getAsBoolean();
    } while (open && !done.test(System.nanoTime()));
  }
}
