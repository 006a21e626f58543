package org.nifuda.emulator.internal.reader;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.internal.gen2.Placement;
import org.nifuda.emulator.internal.gen2.Transponder;
import org.nifuda.emulator.internal.model.Radio;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.spec.AccessSpec;
import org.nifuda.emulator.internal.spec.AccessTuning;
import org.nifuda.emulator.internal.spec.AiSpec;
import org.nifuda.emulator.internal.spec.AntennaSettings;
import org.nifuda.emulator.internal.spec.ReportSpec;
import org.nifuda.emulator.internal.spec.ReportSpec.Item;
import org.nifuda.tagformat.Octets;

/** One inventory round on one antenna: each tag that takes part is singulated once. */
final class Round {
  /** The transmit power at which a tag's RSSI is given, in hundredths of a dBm. */
  private static final int REFERENCE_POWER = 3000;

  private static final int FAST_ID_OCTETS = 12;

  /** The AISpec that a round is part of. */
  record Job(long roSpecId, int specIndex, ReportSpec report) {}

  /** A tag that was singulated, the time that everything done to it took, and what reports it. */
  record Visit(Octets epc, Duration airTime, Runnable report) {}

  private final Reader reader;
  private final int boot;
  private final Job job;
  private final int inventoryId;
  private final int antenna;
  private final Selection selection;
  private final List<AccessSpecs.Entry> accessSpecs;
  private final Iterator<Placement> tags;
  private final int channel;
  private final int gain;
  private final int weakestRssi;
  private final long startedAt;

  /** If the round {@code mayBeCut} short, it must not always be the same tags that are left out. */
  Round(Reader reader, Job job, AiSpec.Inventory inventory, int antenna, boolean mayBeCut) {
    this.reader = reader;
    this.job = job;
    this.antenna = antenna;
    inventoryId = inventory.id();
    ReaderModel model = reader.setup.model();
    AntennaSettings settings = inventory.settings(reader.config.antenna(antenna));
    int power = model.radio().power().at(settings.transmitter().orElseThrow().power());
    gain = Math.floorDiv(power - REFERENCE_POWER, 100);
    weakestRssi = Radio.BEST_SENSITIVITY + Radio.sensitivity(settings.sensitivity().orElseThrow());
    selection = new Selection(model, settings.command().orElseThrow());
    accessSpecs = reader.accessSpecs.activeFor(job.roSpecId(), antenna);
    channel = reader.tuner.nextChannel(settings);
    List<Placement> field = reader.setup.fields().get(antenna - 1).placements();
    tags = (mayBeCut ? shuffled(field, reader.slots) : field).iterator();
    boot = reader.boots();
    startedAt = reader.clock.now();
  }

  /** Singulates and accesses the next tag, or returns null at the end. */
  @Nullable Visit singulateNext() {
    while (tags.hasNext() && isCarrierOn()) {
      Placement placement = tags.next();
      Transponder tag = placement.transponder();
      if (placement.answers()
          && placement.rssi() + gain >= weakestRssi
          && selection.admits(tag, startedAt)
          && reader.faults.roll(Fault.MissedRead.class, Fault.MissedRead::probability).isEmpty()) {
        selection.inventoried(tag);
        return visit(placement);
      }
    }
    return null;
  }

  private boolean isCarrierOn() {
    return boot == reader.boots() && reader.ports.isAntennaConnected(antenna);
  }

  private static List<Placement> shuffled(List<Placement> tags, Random slots) {
    List<Placement> shuffled = new ArrayList<>(tags);
    Collections.shuffle(shuffled, slots);
    return shuffled;
  }

  private Visit visit(Placement placement) {
    Transponder tag = placement.transponder();
    ReportSpec spec = job.report();
    // What the tag backscatters comes before any write.
    Octets epc = tag.epc();
    int pc = spec.has(Item.PC) ? tag.pc() : 0;
    int crc = spec.has(Item.CRC) ? tag.crc() : 0;
    long time = reader.clock.timestamp();
    TagAccess access = new TagAccess(reader, placement, this::isCarrierOn);
    spec.optimizedReads().forEach(read -> access.execute(read, AccessTuning.FACTORY));
    AccessSpec executed = executeFirstMatch(tag, access);

    Sighting sighting =
        new Sighting(
            epc,
            job.roSpecId(),
            spec.has(Item.SPEC_INDEX) ? job.specIndex() : 0,
            spec.has(Item.INVENTORY_PARAMETER_SPEC_ID) ? inventoryId : 0,
            spec.has(Item.ANTENNA_ID) ? antenna : 0,
            pc,
            crc,
            spec.has(Item.ACCESS_SPEC_ID) && executed != null ? executed.id() : 0,
            access.results(),
            spec.has(Item.SERIALIZED_TID) ? fastId(tag) : Octets.EMPTY);
    TagReport report = new TagReport(sighting, spec, channel, rssi(placement), time);
    boolean atOnce =
        executed != null && executed.reportAtOnce().orElse(reader.config.accessReportAtOnce());
    return new Visit(epc, access.airTime(), () -> report(report, atOnce));
  }

  private void report(TagReport report, boolean atOnce) {
    if (boot != reader.boots()) {
      return;
    }
    if (atOnce) {
      reader.reports.sendAtOnce(report);
    } else {
      reader.reports.accumulate(job.roSpecId(), job.report(), report);
    }
  }

  private int rssi(Placement placement) {
    long noise =
        reader
            .faults
            .roll(Fault.RssiNoise.class, always -> 1)
            .map(hit -> Math.round(hit.dice().nextGaussian() * hit.fault().decibels()))
            .orElse(0L);
    return (int)
        Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, placement.rssi() + gain + noise));
  }

  private @Nullable AccessSpec executeFirstMatch(Transponder tag, TagAccess access) {
    for (AccessSpecs.Entry entry : accessSpecs) {
      AccessSpec spec = entry.spec();
      if (!entry.isSpent() && spec.accepts(tag)) {
        reader.accessSpecs.executing(entry);
        AccessTuning configured = reader.config.tuning();
        access.executeUntilFailure(
            spec.opSpecs(), spec.tuning().map(configured::with).orElse(configured));
        return spec;
      }
    }
    return null;
  }

  private static Octets fastId(Transponder tag) {
    Octets tid = tag.bank(Bank.TID);
    return tid.length() < FAST_ID_OCTETS ? Octets.EMPTY : tid.slice(0, FAST_ID_OCTETS);
  }
}
