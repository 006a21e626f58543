package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.internal.spec.AiSpec;
import org.nifuda.emulator.internal.spec.GpiTrigger;
import org.nifuda.emulator.internal.spec.StopTrigger;
import org.nifuda.tagformat.Octets;

/**
 * One execution of an AISpec: passes over all its antennas, again and again until it is to stop.
 */
final class AiSpecRun {

  /** Singulations shorter than this are too many for a timer each, and come in bursts. */
  private static final Duration BRIEF = Duration.ofMillis(1);

  private final Reader reader;
  private final Round.Job job;
  private final AiSpec spec;
  private final Runnable done;
  private final Timers timers;
  private final Set<Octets> epcs = new HashSet<>();
  private final Deque<Supplier<Round>> roundsAhead = new ArrayDeque<>();
  private @Nullable Round round;
  private Round.@Nullable Visit onAir;
  private long singulations;
  private int passes;
  private long lastNewTagAt;

  private long passBeganAt;
  private boolean over;

  /** {@code done} is told when the stop trigger fires, and must then call {@link #cancel}. */
  AiSpecRun(Reader reader, Round.Job job, AiSpec spec, Runnable done) {
    this.reader = reader;
    this.job = job;
    this.spec = spec;
    this.done = done;
    timers = reader.newTimers();
  }

  void start() {
    if (spec.stop().timeout() > 0) {
      timers.after(spec.stop().timeout(), done);
    }
    lastNewTagAt = reader.nanoTime();
    startAfresh();
  }

  private void startAfresh() {
    long now = reader.nanoTime();
    reader.air.idleUntil(now);
    if (reader.air.freeAt() == now) {
      startPass();
    } else {
      timers.after(Duration.ofNanos(reader.air.freeAt() - now), this::startPass);
    }
  }

  void cancel() {
    over = true;
    timers.cancel();
    reportVisit();
  }

  void gpiChanged(int port, boolean level) {
    if (spec.stop() instanceof GpiTrigger trigger && trigger.firesOn(port, level)) {
      done.run();
    }
  }

  private void startPass() {
    boolean mayBeCut =
        spec.stop() instanceof StopTrigger.Tags || !reader.setup.airTime().equals(AirTime.NONE);
    for (int antenna : spec.antennas()) {
      for (AiSpec.Inventory inventory : spec.inventories()) {
        roundsAhead.add(() -> new Round(reader, job, inventory, antenna, mayBeCut));
      }
    }
    passBeganAt = reader.air.freeAt();
    singulate();
  }

  private void singulate() {
    long began = reader.nanoTime();
    endVisit();
    while (!over && (round != null || !roundsAhead.isEmpty())) {
      if (round == null) {
        round = roundsAhead.remove().get();
      }
      Round.Visit visit = round.singulateNext();
      onAir = visit;
      if (visit == null) {
        round = null;
      } else if (mustWaitFor(visit.airTime(), began)) {
        return;
      }
      endVisit();
    }
    if (!over) {
      endPass(Duration.ofNanos(reader.nanoTime() - began));
    }
  }

  private boolean mustWaitFor(Duration airTime, long began) {
    reader.air.take(airTime);
    long now = reader.nanoTime();
    long ahead = airTime.isZero() ? 0 : reader.air.freeAt() - now;
    boolean bursts = reader.setup.airTime().singulation().compareTo(BRIEF) < 0;
    // One that has fallen behind the air must still answer requests.
    boolean yields = !airTime.isZero() && now - began > Reader.PAUSE.toNanos();
    boolean waits = !over && (yields || ahead > (bursts ? Reader.PAUSE.toNanos() : 0));
    if (waits) {
      timers.after(Duration.ofNanos(ahead), this::singulate);
    }
    return waits;
  }

  private void endVisit() {
    Round.Visit visit = reportVisit();
    if (visit != null && !over && hasSeenEnough(visit.epc())) {
      done.run();
    }
  }

  /** A visit is reported when its air time has passed, or else when the spec ends. */
  private Round.@Nullable Visit reportVisit() {
    Round.Visit visit = onAir;
    onAir = null;
    if (visit != null) {
      visit.report().run();
    }
    return visit;
  }

  private boolean hasSeenEnough(Octets epc) {
    singulations++;
    if (spec.stop() instanceof StopTrigger.Quiet && epcs.add(epc)) {
      lastNewTagAt = reader.nanoTime();
    }
    if (spec.stop() instanceof StopTrigger.Tags tags) {
      epcs.add(epc);
      return (tags.unique() ? epcs.size() : singulations) >= tags.count();
    }
    return false;
  }

  private void endPass(Duration work) {
    passes++;
    long quietFor = TimeUnit.NANOSECONDS.toMillis(reader.nanoTime() - lastNewTagAt);
    if ((spec.stop() instanceof StopTrigger.Attempts attempts && passes >= attempts.count())
        || (spec.stop() instanceof StopTrigger.Quiet quiet && quietFor >= quiet.time())) {
      done.run();
    } else if (reader.air.freeAt() - passBeganAt >= Reader.PAUSE.toNanos()
        && !reader.outbox.isCongested()) {
      // The air has been rest enough, so the rate of reads is that of the air time.
      timers.after(Duration.ZERO, this::startPass);
    } else {
      // Resting as long as a pass took leaves the client under test half of the processor.
      reader.rest(timers, work, this::startAfresh);
    }
  }
}
