package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.spec.GpiTrigger;
import org.nifuda.emulator.internal.spec.ReportSpec;
import org.nifuda.emulator.internal.spec.RoSpec;

/** One execution of a ROSpec: its AISpecs in turn, with its reports and events in order. */
final class RoSpecRun {
  private final Reader reader;
  private final RoSpec spec;
  private final ReportSpec report;
  private final Runnable done;
  private final Timers timers;
  private @Nullable AiSpecRun current;
  private int specIndex;
  private long loopsDone;

  /** {@code done} is told when the run is over by itself, and must then call {@link #end}. */
  RoSpecRun(Reader reader, RoSpec spec, Runnable done) {
    this.reader = reader;
    this.spec = spec;
    this.done = done;
    report = spec.report().orElse(reader.config.report());
    timers = reader.newTimers();
  }

  RoSpec spec() {
    return spec;
  }

  void start() {
    reader.events.roSpecStarted(spec.id());
    if (spec.stop().timeout() > 0) {
      timers.after(spec.stop().timeout(), done);
    }
    if (report.period() > 0) {
      timers.every(report.period(), () -> reader.reports.fire(spec.id()));
    }
    startAiSpec(1);
  }

  void gpiChanged(int port, boolean level) {
    if (spec.stop() instanceof GpiTrigger trigger && trigger.firesOn(port, level)) {
      done.run();
    } else if (current != null) {
      current.gpiChanged(port, level);
    }
  }

  /** Ends the run; {@code preemptedBy} is 0 unless another ROSpec takes its place. */
  void end(long preemptedBy) {
    timers.cancel();
    endAiSpec();
    if (report.firesAtEndOfRoSpec()) {
      reader.reports.fire(spec.id());
    }
    reader.events.roSpecEnded(spec.id(), preemptedBy);
  }

  private void startAiSpec(int index) {
    specIndex = index;
    Round.Job job = new Round.Job(spec.id(), index, report);
    current = new AiSpecRun(reader, job, spec.aiSpecs().get(index - 1), this::aiSpecDone);
    current.start();
  }

  private void aiSpecDone() {
    endAiSpec();
    if (specIndex < spec.aiSpecs().size()) {
      startAiSpec(specIndex + 1);
    } else if (++loopsDone == spec.loops()) {
      done.run();
    } else {
      reader.rest(timers, Duration.ZERO, this::loop);
    }
  }

  private void loop() {
    reader.events.specLoop(spec.id(), loopsDone);
    startAiSpec(1);
  }

  private void endAiSpec() {
    if (current != null) {
      current.cancel();
      current = null;
      if (report.firesAtEndOfAiSpec()) {
        reader.reports.fire(spec.id());
      }
      reader.events.aiSpecEnded(spec.id(), specIndex);
    }
  }
}
