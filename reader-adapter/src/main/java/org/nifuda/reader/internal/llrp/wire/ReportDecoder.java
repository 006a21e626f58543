package org.nifuda.reader.internal.llrp.wire;

import static org.nifuda.reader.internal.llrp.wire.TagReportData.ABSENT;

import io.netty.buffer.ByteBuf;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.llrp.wire.TagReportData.VendorParameter;
import org.nifuda.tagformat.Octets;

/**
 * Reads RO_ACCESS_REPORT straight from the buffer. LTKJava is too slow for this, and drops a whole
 * report for one result code of LLRP 1.1. Here a fault costs no more than the entry that it is in.
 * One instance serves one thread.
 */
public final class ReportDecoder {
  static final int TAG_REPORT_DATA = 240;

  private static final int EPC_DATA = 241;

  private static final VarHandle SHORT = view(short[].class);
  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);

  private final byte[] reused = new byte[32 << 10];
  private byte[] frame = reused;
  private int faults;

  /**
   * A decoded report.
   *
   * @param faults the number of entries that could not be read to their end
   */
  public record Report(List<TagReportData> tags, int faults) {}

  /** Decodes a whole frame, which starts at index 0. */
  public Report decode(ByteBuf buffer) {
    List<TagReportData> tags = new ArrayList<>();
    faults = 0;
    int limit = buffer.writerIndex();
    // One copy costs far less than the checks that a buffer makes for each field.
    frame = limit <= reused.length ? reused : new byte[limit];
    buffer.getBytes(0, frame, 0, limit);
    int at = Header.LENGTH;
    while (at < limit) {
      int end = endOf(at, limit);
      if (end < 0) {
        faults++;
        break;
      }
      if (frame[at] >= 0 && Tlv.typeOf(u16(at)) == TAG_REPORT_DATA) {
        TagReportData tag = entry(at + Tlv.HEADER, end);
        if (tag != null) {
          tags.add(tag);
        }
      }
      at = end;
    }
    frame = reused;
    return new Report(tags, faults);
  }

  private @Nullable TagReportData entry(int from, int limit) {
    Entry entry = new Entry();
    int at = from;
    while (at < limit) {
      int end = endOf(at, limit);
      if (end < 0) {
        break;
      }
      int first = frame[at];
      if (first < 0) {
        readTv(entry, first & 0x7F, at + 1);
      } else if (!readTlv(entry, Tlv.typeOf(u16(at)), at + Tlv.HEADER, end)) {
        break;
      }
      at = end;
    }
    TagReportData tag = entry.build();
    if (at < limit || tag == null) {
      faults++;
    }
    return tag;
  }

  private void readTv(Entry entry, int type, int at) {
    switch (type) {
      case 1 -> entry.antennaId = u16(at);
      case 2 -> entry.firstSeenUtc = s64(at);
      case 3 -> entry.firstSeenUptime = s64(at);
      case 4 -> entry.lastSeenUtc = s64(at);
      case 5 -> entry.lastSeenUptime = s64(at);
      case 6 -> entry.peakRssi = frame[at];
      case 7 -> entry.channelIndex = u16(at);
      case 8 -> entry.tagSeenCount = u16(at);
      case 9 -> entry.roSpecId = u32(at);
      case 10 -> entry.inventoryParameterSpecId = u16(at);
      case 11 -> entry.crc = u16(at);
      case 12 -> entry.pc = u16(at);
      case 13 -> {
        entry.epc = bits(at, 96);
        entry.epcBits = 96;
      }
      case 14 -> entry.specIndex = u16(at);
      case 16 -> entry.accessSpecId = u32(at);
      default -> {}
    }
  }

  /** Returns false if the parameter is too short for what it says that it holds. */
  private boolean readTlv(Entry entry, int type, int at, int end) {
    int length = end - at;
    if (type == EPC_DATA) {
      // bit count:16 | bits
      if (length < 2 || u16(at) > 8 * (length - 2)) {
        return false;
      }
      entry.epcBits = u16(at);
      entry.epc = bits(at + 2, entry.epcBits);
    } else if (type >= OpSpecResult.READ && type <= OpSpecResult.BLOCK_WRITE) {
      // result:8 | OpSpecID:16 | [word count:16 | [words read]]
      boolean reads = type == OpSpecResult.READ;
      boolean writes = type == OpSpecResult.WRITE || type == OpSpecResult.BLOCK_WRITE;
      if (length < (reads || writes ? 5 : 3)) {
        return false;
      }
      int words = reads || writes ? u16(at + 3) : 0;
      if (reads && 2 * words > length - 5) {
        return false;
      }
      entry.results =
          append(
              entry.results,
              new OpSpecResult(
                  type,
                  frame[at] & 0xFF,
                  u16(at + 1),
                  reads ? bits(at + 5, 16 * words) : Octets.EMPTY,
                  writes ? words : 0));
    } else if (type == Tlv.CUSTOM) {
      // vendor:32 | subtype:32 | data
      if (length < 8) {
        return false;
      }
      entry.custom =
          append(
              entry.custom,
              new VendorParameter(u32(at), u32(at + 4), bits(at + 8, 8 * (length - 8))));
    }
    return true;
  }

  /** Copies a bit array. Readers leave junk in the bits that pad it, which would split one tag. */
  private Octets bits(int at, int count) {
    int length = (count + 7) >> 3;
    if ((count & 7) != 0) {
      frame[at + length - 1] &= (byte) (0xFF00 >> (count & 7));
    }
    return Octets.copyOfRange(frame, at, at + length);
  }

  private int endOf(int at, int limit) {
    return Tlv.endOf(at, limit, frame[at], limit - at < Tlv.HEADER ? 0 : u16(at + 2));
  }

  private int u16(int at) {
    return (short) SHORT.get(frame, at) & 0xFFFF;
  }

  private long u32(int at) {
    return (int) INT.get(frame, at) & 0xFFFF_FFFFL;
  }

  private long s64(int at) {
    return (long) LONG.get(frame, at);
  }

  private static VarHandle view(Class<?> array) {
    return MethodHandles.byteArrayViewVarHandle(array, ByteOrder.BIG_ENDIAN);
  }

  /** Adds to a list that starts as {@code List.of()}: most entries have no element, or one. */
  private static <T> List<T> append(List<T> list, T element) {
    if (list.isEmpty()) {
      return List.of(element);
    }
    List<T> longer = list.size() == 1 ? new ArrayList<>(list) : list;
    longer.add(element);
    return longer;
  }

  private static final class Entry {
    @Nullable Octets epc;
    int epcBits;
    long roSpecId = ABSENT;
    int specIndex = ABSENT;
    int inventoryParameterSpecId = ABSENT;
    int antennaId = ABSENT;
    int peakRssi = ABSENT;
    int channelIndex = ABSENT;
    long firstSeenUtc = ABSENT;
    long firstSeenUptime = ABSENT;
    long lastSeenUtc = ABSENT;
    long lastSeenUptime = ABSENT;
    int tagSeenCount = ABSENT;
    int pc = ABSENT;
    int crc = ABSENT;
    long accessSpecId = ABSENT;
    List<OpSpecResult> results = List.of();
    List<VendorParameter> custom = List.of();

    @Nullable TagReportData build() {
      return epc == null
          ? null
          : new TagReportData(
              epc,
              epcBits,
              roSpecId,
              specIndex,
              inventoryParameterSpecId,
              antennaId,
              peakRssi,
              channelIndex,
              firstSeenUtc,
              firstSeenUptime,
              lastSeenUtc,
              lastSeenUptime,
              tagSeenCount,
              pc,
              crc,
              accessSpecId,
              results,
              custom);
    }
  }
}
