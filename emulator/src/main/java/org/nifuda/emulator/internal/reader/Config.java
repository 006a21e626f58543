package org.nifuda.emulator.internal.reader;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.spec.AccessTuning;
import org.nifuda.emulator.internal.spec.AntennaSettings;
import org.nifuda.emulator.internal.spec.ConfigChange;
import org.nifuda.emulator.internal.spec.ReportSpec;

/** What SET_READER_CONFIG sets. It outlasts a connection, and not a reboot. */
final class Config {
  private static final long ZEBRA_KEEPALIVE = 10_000;

  private final ReaderModel model;
  private final Ports ports;
  private final List<AntennaSettings> antennas = new ArrayList<>();
  private final BitSet events = new BitSet();
  private final BitSet inputsEnabled = new BitSet();
  private ReportSpec report;
  private AccessTuning tuning = AccessTuning.FACTORY;
  private boolean accessReportAtOnce;
  private long keepalive;
  private boolean hold;
  private int linkDownThreshold;
  private int stateValue;

  Config(ReaderModel model, Ports ports) {
    this.model = model;
    this.ports = ports;
    report = ReportSpec.factory(model);
    reset();
  }

  void reset() {
    boolean octane = model.has(Trait.OCTANE);
    antennas.clear();
    for (int antenna = 1; antenna <= model.device().antennas(); antenna++) {
      antennas.add(AntennaSettings.factory(model, antenna));
    }
    events.clear();
    events.set(Events.READER_EXCEPTION, octane);
    events.set(Events.ANTENNA, octane);
    inputsEnabled.clear();
    ports.resetOutputs();
    report = ReportSpec.factory(model);
    tuning = AccessTuning.FACTORY;
    accessReportAtOnce = octane;
    keepalive = model.has(Trait.ZEBRA) ? ZEBRA_KEEPALIVE : 0;
    hold = model.has(Trait.ZEBRA);
    linkDownThreshold = 0;
    changed();
  }

  void apply(ConfigChange change) {
    if (change.reset()) {
      reset();
    }
    change.events().forEach(event -> events.set(event.number(), event.on()));
    change.antennas().forEach(settings -> antennas.replaceAll(old -> old.with(settings)));
    change.outputs().forEach(output -> ports.setOutput(output.number(), output.on()));
    change.inputsEnabled().forEach(input -> inputsEnabled.set(input.number(), input.on()));
    report = change.report().orElse(report);
    tuning = change.tuning().map(tuning::with).orElse(tuning);
    accessReportAtOnce = change.accessReportAtOnce().orElse(accessReportAtOnce);
    keepalive = change.keepalive().orElse(keepalive);
    hold = change.hold().orElse(hold);
    linkDownThreshold = change.linkDownThreshold().orElse(linkDownThreshold);
    changed();
  }

  /** Moves the LLRPConfigurationStateValue on. */
  void changed() {
    stateValue++;
  }

  int stateValue() {
    return stateValue;
  }

  AntennaSettings antenna(int antenna) {
    return antennas.get(antenna - 1);
  }

  boolean notifies(int eventType) {
    return events.get(eventType);
  }

  boolean isInputEnabled(int port) {
    return inputsEnabled.get(port);
  }

  ReportSpec report() {
    return report;
  }

  AccessTuning tuning() {
    return tuning;
  }

  boolean accessReportAtOnce() {
    return accessReportAtOnce;
  }

  long keepalive() {
    return keepalive;
  }

  boolean holds() {
    return hold;
  }

  int linkDownThreshold() {
    return linkDownThreshold;
  }
}
