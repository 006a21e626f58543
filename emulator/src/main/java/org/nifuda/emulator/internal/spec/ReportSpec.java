package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.C1G2_EPC_MEMORY_SELECTOR;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_READ;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_ENABLE_OPTIMIZED_READ;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_ENABLE_PEAK_RSSI;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_ENABLE_SERIALIZED_TID;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_TAG_REPORT_CONTENT_SELECTOR;
import static org.nifuda.emulator.internal.wire.Parameter.RO_REPORT_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.TAG_REPORT_CONTENT_SELECTOR;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Dialect;
import org.nifuda.emulator.internal.wire.Encoder;

/**
 * A ROReportSpec.
 *
 * @param trigger LLRP's ROReportTrigger: 0 none; then 1 and 2 for {@code n} tags, 3 and 4 for
 *     seconds, 5 and 6 for milliseconds. The odd ones also fire at the end of an AISpec, the even
 *     ones at the end of the ROSpec.
 */
public record ReportSpec(int trigger, int n, Set<Item> items, List<OpSpec.Read> optimizedReads) {
  /** What a report can say about a tag. The first ten are in the order of the selector's bits. */
  public enum Item {
    RO_SPEC_ID,
    SPEC_INDEX,
    INVENTORY_PARAMETER_SPEC_ID,
    ANTENNA_ID,
    CHANNEL_INDEX,
    PEAK_RSSI,
    FIRST_SEEN,
    LAST_SEEN,
    TAG_SEEN_COUNT,
    ACCESS_SPEC_ID,
    CRC,
    PC,
    SERIALIZED_TID,
    FINE_RSSI
  }

  private static final List<Item> SELECTOR_BITS =
      List.copyOf(EnumSet.range(Item.RO_SPEC_ID, Item.ACCESS_SPEC_ID));

  /** Returns what a reader reports until it is told otherwise. */
  public static ReportSpec factory(ReaderModel model) {
    return model.has(Trait.ZEBRA) || model.has(Trait.PEDANTIC)
        ? new ReportSpec(0, 0, Set.of(), List.of())
        : new ReportSpec(2, 1, Set.of(Item.ANTENNA_ID, Item.PEAK_RSSI, Item.FIRST_SEEN), List.of());
  }

  static ReportSpec read(Decoder in) {
    int trigger = in.field("ROReportTrigger", 8, 0, Fields.byVersion(in, 2, 6));
    int n = in.field("N", 16);
    Set<Item> items = in.required(TAG_REPORT_CONTENT_SELECTOR, ReportSpec::readSelector);
    List<OpSpec.Read> reads =
        in.optional(IMPINJ_TAG_REPORT_CONTENT_SELECTOR, part -> readImpinjSelector(part, items))
            .orElse(List.of());
    return new ReportSpec(trigger, n, items, reads);
  }

  private static Set<Item> readSelector(Decoder in) {
    Set<Item> items = EnumSet.noneOf(Item.class);
    SELECTOR_BITS.forEach(item -> include(items, item, in.flag(item.name())));
    in.reserved(6);
    in.optional(
        C1G2_EPC_MEMORY_SELECTOR,
        part -> {
          include(items, Item.CRC, part.flag("EnableCRC"));
          include(items, Item.PC, part.flag("EnablePCBits"));
          // LLRP 1.1's EnableXPCBits is among these. No chip here has an XPC word.
          part.reserved(6);
          return items;
        });
    return items;
  }

  private static List<OpSpec.Read> readImpinjSelector(Decoder in, Set<Item> items) {
    in.optional(IMPINJ_ENABLE_SERIALIZED_TID, ReportSpec::enabled)
        .ifPresent(on -> include(items, Item.SERIALIZED_TID, on));
    in.optional(IMPINJ_ENABLE_PEAK_RSSI, ReportSpec::enabled)
        .ifPresent(on -> include(items, Item.FINE_RSSI, on));
    return in.optional(
            IMPINJ_ENABLE_OPTIMIZED_READ,
            part -> {
              boolean on = enabled(part);
              List<OpSpec.Read> reads = part.list(0, 2, OpSpec.Read::read, C1G2_READ);
              return on ? reads : List.<OpSpec.Read>of();
            })
        .orElse(List.of());
  }

  private static boolean enabled(Decoder in) {
    return in.field("Mode", 16, 0, 1) == 1;
  }

  private static void include(Set<Item> items, Item item, boolean wanted) {
    if (wanted) {
      items.add(item);
    }
  }

  public boolean has(Item item) {
    return items.contains(item);
  }

  public boolean firesAtCount(int tags) {
    return (trigger == 1 || trigger == 2) && n > 0 && tags >= n;
  }

  public boolean firesAtEndOfAiSpec() {
    return trigger % 2 == 1;
  }

  public boolean firesAtEndOfRoSpec() {
    return trigger > 0 && trigger % 2 == 0;
  }

  /** Returns the milliseconds between reports, or 0 if time does not trigger them. */
  public long period() {
    return trigger < 3 ? 0 : n * (trigger < 5 ? 1000L : 1L);
  }

  public void write(Encoder out, Dialect dialect) {
    out.parameter(
        RO_REPORT_SPEC,
        () -> {
          out.u8(trigger).u16(n).parameter(TAG_REPORT_CONTENT_SELECTOR, () -> writeSelector(out));
          if (dialect.impinjExtensions()) {
            out.parameter(IMPINJ_TAG_REPORT_CONTENT_SELECTOR, () -> writeImpinjSelector(out));
          }
        });
  }

  private void writeSelector(Encoder out) {
    int bits = 0;
    for (Item item : SELECTOR_BITS) {
      bits = (bits << 1) | (has(item) ? 1 : 0);
    }
    out.u16(bits << 6)
        .parameter(C1G2_EPC_MEMORY_SELECTOR, () -> out.flags(has(Item.CRC), has(Item.PC)));
  }

  private void writeImpinjSelector(Encoder out) {
    out.parameter(IMPINJ_ENABLE_SERIALIZED_TID, () -> out.u16(has(Item.SERIALIZED_TID) ? 1 : 0))
        .parameter(IMPINJ_ENABLE_PEAK_RSSI, () -> out.u16(has(Item.FINE_RSSI) ? 1 : 0))
        .parameter(
            IMPINJ_ENABLE_OPTIMIZED_READ,
            () -> {
              out.u16(optimizedReads.isEmpty() ? 0 : 1);
              optimizedReads.forEach(read -> out.octets(read.encoded()));
            });
  }
}
