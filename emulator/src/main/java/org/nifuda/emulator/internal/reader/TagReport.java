package org.nifuda.emulator.internal.reader;

import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.spec.ReportSpec;
import org.nifuda.emulator.internal.spec.ReportSpec.Item;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;
import org.nifuda.tagformat.Octets;

/** One TagReportData: a sighting, and the figures of its repeats. */
final class TagReport {
  private static final int EPC_96_OCTETS = 12;

  private final Sighting sighting;
  private final ReportSpec spec;
  private final int channel;
  private final long firstSeen;
  private long lastSeen;
  private int peakRssi;
  private int count = 1;

  TagReport(Sighting sighting, ReportSpec spec, int channel, int rssi, long time) {
    this.sighting = sighting;
    this.spec = spec;
    this.channel = channel;
    firstSeen = time;
    lastSeen = time;
    peakRssi = rssi;
  }

  Sighting sighting() {
    return sighting;
  }

  void add(TagReport repeat) {
    lastSeen = repeat.lastSeen;
    peakRssi = Math.max(peakRssi, repeat.peakRssi);
    count = Math.min(0xFFFF, count + 1);
  }

  int count() {
    return count;
  }

  /** Leaves out the antenna, RSSI and count where they are those of {@code last}. */
  void write(Encoder out, Setup setup, int version, @Nullable TagReport last) {
    out.parameter(
        Parameter.TAG_REPORT_DATA,
        () -> {
          writeEpc(out);
          writeItems(out, setup.utc(), last);
          sighting
              .results()
              .forEach(result -> ResultCodes.write(out, result, setup.model(), version));
          writeCustom(out, setup.model());
        });
  }

  private void writeEpc(Encoder out) {
    Octets epc = sighting.epc();
    if (epc.length() == EPC_96_OCTETS) {
      out.tv(13).octets(epc);
    } else {
      out.parameter(Parameter.EPC_DATA, () -> out.u16(8 * epc.length()).octets(epc));
    }
  }

  /** Writes the TV parameters, each under its type number, in the standard's order. */
  private void writeItems(Encoder out, boolean utc, @Nullable TagReport last) {
    ifSelected(Item.RO_SPEC_ID, () -> out.tv(9).u32(sighting.roSpecId()));
    ifSelected(Item.SPEC_INDEX, () -> out.tv(14).u16(sighting.specIndex()));
    ifSelected(Item.INVENTORY_PARAMETER_SPEC_ID, () -> out.tv(10).u16(sighting.inventoryId()));
    if (last == null || last.sighting.antenna() != sighting.antenna()) {
      ifSelected(Item.ANTENNA_ID, () -> out.tv(1).u16(sighting.antenna()));
    }
    if (last == null || last.peakRssi != peakRssi) {
      ifSelected(Item.PEAK_RSSI, () -> out.tv(6).u8(peakRssi));
    }
    ifSelected(Item.CHANNEL_INDEX, () -> out.tv(7).u16(channel));
    ifSelected(Item.FIRST_SEEN, () -> out.tv(utc ? 2 : 3).u64(firstSeen));
    ifSelected(Item.LAST_SEEN, () -> out.tv(utc ? 4 : 5).u64(lastSeen));
    if (last == null || last.count != count) {
      ifSelected(Item.TAG_SEEN_COUNT, () -> out.tv(8).u16(count));
    }
    ifSelected(Item.PC, () -> out.tv(12).u16(sighting.pc()));
    ifSelected(Item.CRC, () -> out.tv(11).u16(sighting.crc()));
    ifSelected(Item.ACCESS_SPEC_ID, () -> out.tv(16).u32(sighting.accessSpecId()));
  }

  private void writeCustom(Encoder out, ReaderModel model) {
    if (sighting.tid().length() > 0) {
      out.parameter(Parameter.IMPINJ_SERIALIZED_TID, () -> out.words(sighting.tid()));
    }
    ifSelected(
        Item.FINE_RSSI,
        () -> out.parameter(Parameter.IMPINJ_PEAK_RSSI, () -> out.u16(100 * peakRssi)));
    if (model.has(Trait.ZEBRA)) {
      out.parameter(Parameter.ZEBRA_TAG_PHASE, () -> out.u16(0));
    }
  }

  private void ifSelected(Item item, Runnable write) {
    if (spec.has(item)) {
      write.run();
    }
  }
}
