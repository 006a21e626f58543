package org.nifuda.reader.internal.llrp.wire;

import static org.nifuda.reader.internal.llrp.wire.TagReportData.ABSENT;

import io.netty.buffer.ByteBuf;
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

  private byte[] scratch = new byte[128];
  private int faults;

  /**
   * A decoded report.
   *
   * @param faults the number of entries that could not be read to their end
   */
  public record Report(List<TagReportData> tags, int faults) {}

  /** Decodes a whole frame, which starts at index 0. */
  public Report decode(ByteBuf frame) {
    List<TagReportData> tags = new ArrayList<>();
    faults = 0;
    int limit = frame.writerIndex();
    int at = Header.LENGTH;
    while (at < limit) {
      int end = Tlv.endOf(frame, at, limit);
      if (end < 0) {
        faults++;
        break;
      }
      if (frame.getByte(at) >= 0 && Tlv.typeAt(frame, at) == TAG_REPORT_DATA) {
        TagReportData tag = entry(frame, at + Tlv.HEADER, end);
        if (tag != null) {
          tags.add(tag);
        }
      }
      at = end;
    }
    return new Report(tags, faults);
  }

  private @Nullable TagReportData entry(ByteBuf frame, int from, int limit) {
    Entry entry = new Entry();
    int at = from;
    while (at < limit) {
      int end = Tlv.endOf(frame, at, limit);
      if (end < 0) {
        break;
      }
      int first = frame.getByte(at);
      if (first < 0) {
        readTv(entry, frame, first & 0x7F, at + 1);
      } else if (!readTlv(entry, frame, Tlv.typeAt(frame, at), at + Tlv.HEADER, end)) {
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

  private void readTv(Entry entry, ByteBuf frame, int type, int at) {
    switch (type) {
      case 1 -> entry.antennaId = frame.getUnsignedShort(at);
      case 2 -> entry.firstSeenUtc = frame.getLong(at);
      case 3 -> entry.firstSeenUptime = frame.getLong(at);
      case 4 -> entry.lastSeenUtc = frame.getLong(at);
      case 5 -> entry.lastSeenUptime = frame.getLong(at);
      case 6 -> entry.peakRssi = frame.getByte(at);
      case 7 -> entry.channelIndex = frame.getUnsignedShort(at);
      case 8 -> entry.tagSeenCount = frame.getUnsignedShort(at);
      case 9 -> entry.roSpecId = frame.getUnsignedInt(at);
      case 10 -> entry.inventoryParameterSpecId = frame.getUnsignedShort(at);
      case 11 -> entry.crc = frame.getUnsignedShort(at);
      case 12 -> entry.pc = frame.getUnsignedShort(at);
      case 13 -> {
        entry.epc = bits(frame, at, 96);
        entry.epcBits = 96;
      }
      case 14 -> entry.specIndex = frame.getUnsignedShort(at);
      case 16 -> entry.accessSpecId = frame.getUnsignedInt(at);
      default -> {}
    }
  }

  /** Returns false if the parameter is too short for what it says that it holds. */
  private boolean readTlv(Entry entry, ByteBuf frame, int type, int at, int end) {
    int length = end - at;
    if (type == EPC_DATA) {
      // bit count:16 | bits
      if (length < 2 || frame.getUnsignedShort(at) > 8 * (length - 2)) {
        return false;
      }
      entry.epcBits = frame.getUnsignedShort(at);
      entry.epc = bits(frame, at + 2, entry.epcBits);
    } else if (type >= OpSpecResult.READ && type <= OpSpecResult.BLOCK_WRITE) {
      // result:8 | OpSpecID:16 | [word count:16 | [words read]]
      boolean reads = type == OpSpecResult.READ;
      boolean writes = type == OpSpecResult.WRITE || type == OpSpecResult.BLOCK_WRITE;
      if (length < (reads || writes ? 5 : 3)) {
        return false;
      }
      int words = reads || writes ? frame.getUnsignedShort(at + 3) : 0;
      if (reads && 2 * words > length - 5) {
        return false;
      }
      entry.results =
          append(
              entry.results,
              new OpSpecResult(
                  type,
                  frame.getUnsignedByte(at),
                  frame.getUnsignedShort(at + 1),
                  reads ? bits(frame, at + 5, 16 * words) : Octets.EMPTY,
                  writes ? words : 0));
    } else if (type == Tlv.CUSTOM) {
      // vendor:32 | subtype:32 | data
      if (length < 8) {
        return false;
      }
      entry.custom =
          append(
              entry.custom,
              new VendorParameter(
                  frame.getUnsignedInt(at),
                  frame.getUnsignedInt(at + 4),
                  bits(frame, at + 8, 8 * (length - 8))));
    }
    return true;
  }

  /** Copies a bit array. Readers leave junk in the bits that pad it, which would split one tag. */
  private Octets bits(ByteBuf frame, int at, int count) {
    int length = (count + 7) >> 3;
    if (length > scratch.length) {
      scratch = new byte[length];
    }
    frame.getBytes(at, scratch, 0, length);
    if ((count & 7) != 0) {
      scratch[length - 1] &= (byte) (0xFF00 >> (count & 7));
    }
    return Octets.copyOfRange(scratch, 0, length);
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
