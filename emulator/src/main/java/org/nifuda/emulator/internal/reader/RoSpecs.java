package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.spec.GpiTrigger;
import org.nifuda.emulator.internal.spec.RoSpec;
import org.nifuda.emulator.internal.spec.StartTrigger;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;

/** The reader's ROSpecs: their states, their start triggers, and which one has the radio. */
final class RoSpecs {
  private final Reader reader;
  private final SpecTable<Entry> table;
  private @Nullable RoSpecRun running;

  private static final class Entry {
    final RoSpec spec;
    final long receivedAt;
    final Timers timetable;
    boolean enabled;

    /** Its start condition has occurred, and it waits for the radio. */
    boolean due;

    Entry(RoSpec spec, long receivedAt, Timers timetable) {
      this.spec = spec;
      this.receivedAt = receivedAt;
      this.timetable = timetable;
    }
  }

  RoSpecs(Reader reader, ReaderModel model, Config config) {
    this.reader = reader;
    table = new SpecTable<>(model.limits().roSpecs(), config);
  }

  List<Long> ids() {
    return table.ids();
  }

  void add(Decoder message) {
    RoSpec spec =
        message.required(
            Parameter.RO_SPEC, in -> RoSpec.read(in, table::has, reader.config::antenna));
    message.end();
    table.add(message, spec.id(), new Entry(spec, reader.clock.now(), reader.newTimers()));
  }

  void enable(Decoder message) {
    for (Entry entry : select(message, true)) {
      if (!entry.enabled) {
        entry.enabled = true;
        entry.due = entry.spec.start() instanceof StartTrigger.Immediate;
        if (entry.spec.start() instanceof StartTrigger.Periodic periodic) {
          schedule(entry, periodic);
        }
      }
    }
  }

  void disable(Decoder message) {
    select(message, true).forEach(this::disable);
  }

  private void disable(Entry entry) {
    entry.enabled = false;
    entry.due = false;
    entry.timetable.cancel();
    if (isActive(entry)) {
      end(0);
    }
  }

  void delete(Decoder message) {
    select(message, true).forEach(this::remove);
  }

  void clear() {
    table.all().forEach(this::remove);
  }

  void start(Decoder message) {
    Entry entry = select(message, false).get(0);
    message.check(entry.enabled, "the ROSpec is disabled");
    message.check(!isActive(entry), "the ROSpec is running already");
    message.check(canRun(entry), "a ROSpec of the same or a higher priority is running");
    entry.due = true;
  }

  void stop(Decoder message) {
    message.check(isActive(select(message, false).get(0)), "the ROSpec is not running");
    end(0);
  }

  void write(Encoder out) {
    table
        .all()
        .forEach(entry -> entry.spec.write(out, isActive(entry) ? 2 : entry.enabled ? 1 : 0));
  }

  void gpiChanged(int port, boolean level) {
    for (Entry entry : table.all()) {
      if (entry.spec.start() instanceof GpiTrigger trigger && trigger.firesOn(port, level)) {
        entry.due |= entry.enabled && !isActive(entry);
      }
    }
    if (running != null) {
      running.gpiChanged(port, level);
    }
    runNext();
  }

  /** Gives the radio to the most urgent ROSpec that is due, if it can have it. */
  void runNext() {
    Entry next =
        table.all().stream()
            .filter(entry -> entry.due)
            .min(Comparator.comparingInt(entry -> entry.spec.priority()))
            .orElse(null);
    if (next != null && canRun(next)) {
      end(next.spec.id());
      next.due = false;
      running = new RoSpecRun(reader, next.spec, () -> done(next));
      running.start();
    }
  }

  private void done(Entry entry) {
    end(0);
    if (entry.spec.start() instanceof StartTrigger.Immediate
        && reader.model().has(Trait.RESTARTS_IMMEDIATE)) {
      reader.rest(entry.timetable, Duration.ZERO, () -> fire(entry));
    }
    runNext();
  }

  private void fire(Entry entry) {
    entry.due = !isActive(entry);
    runNext();
  }

  private void end(long preemptedBy) {
    RoSpecRun ending = running;
    running = null;
    if (ending != null) {
      ending.end(preemptedBy);
    }
  }

  /** Sets the timer for the next start. A first start that is overdue happens now. */
  private void schedule(Entry entry, StartTrigger.Periodic periodic) {
    long first = periodic.utc().orElse(entry.receivedAt) + 1000 * periodic.offset();

    entry.timetable.after(
        Duration.of(Math.max(0, first - reader.clock.now()), ChronoUnit.MICROS),
        () -> {
          if (periodic.period() > 0) {
            entry.timetable.every(periodic.period(), () -> fire(entry));
          }
          fire(entry);
        });
  }

  private boolean isActive(Entry entry) {
    return running != null && running.spec().id() == entry.spec.id();
  }

  private boolean canRun(Entry entry) {
    return running == null || entry.spec.priority() < running.spec().priority();
  }

  private List<Entry> select(Decoder message, boolean zeroMeansAll) {
    return table.select(message, "ROSpecID", zeroMeansAll);
  }

  private void remove(Entry entry) {
    disable(entry);
    table.remove(entry.spec.id(), entry);
  }
}
