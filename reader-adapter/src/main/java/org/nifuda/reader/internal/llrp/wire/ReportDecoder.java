package org.nifuda.reader.internal.llrp.wire;

import static org.nifuda.reader.internal.llrp.wire.TagReportData.ABSENT;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.llrp.wire.TagReportData.VendorParameter;
import org.nifuda.tagformat.Octets;

/**
 * Reads RO_ACCESS_REPORT straight from its octets. LTKJava is too slow for this, and drops a whole
 * report for one result code of LLRP 1.1. Here a fault costs no more than the entry that it is in.
 */
public final class ReportDecoder {
  static final int TAG_REPORT_DATA = 240;

  private static final int EPC_DATA = 241;

  private static final int ANTENNA_ID = 1;
  private static final int FIRST_SEEN_UTC = 2;
  private static final int PEAK_RSSI = 6;
  private static final int TAG_SEEN_COUNT = 8;
  private static final int ROSPEC_ID = 9;
  private static final int EPC_96 = 13;
  private static final int USUAL_ENTRY = 48;
  private static final VarHandle SHORT = view(short[].class);
  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);

  private final byte[] frame;
  private int faults;

  /**
   * A decoded report.
   *
   * @param faults the number of entries that could not be read to their end
   */
  public record Report(List<TagReportData> tags, int faults) {}

  private ReportDecoder(byte[] frame) {
    this.frame = frame;
  }

  /** Decodes a whole frame, in which it may clear padding bits. */
  public static Report decode(byte[] frame) {
    return new ReportDecoder(frame).report();
  }

  private Report report() {
    int limit = frame.length;
    List<TagReportData> tags = new ArrayList<>(limit / USUAL_ENTRY + 1);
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
    return new Report(tags, faults);
  }

  private @Nullable TagReportData entry(int from, int limit) {
    TagReportData entry = new TagReportData();
    int at = from;
    while (at >= 0 && at < limit) {
      at = readUsual(entry, at, limit);
      at = at < limit ? readOther(entry, at, limit) : at;
    }
    boolean named = entry.epcBits() != ABSENT;
    if (at < 0 || !named) {
      faults++;
    }
    return named ? entry : null;
  }

  /**
   * Takes the usual parameters as far as they come in the standard's order, and returns where they
   * end. With each length written out, the processor can go on to the next before it has loaded
   * this one's type.
   */
  private int readUsual(TagReportData entry, int from, int limit) {
    int at = from;
    if (isTv(EPC_96, 13, at, limit)) {
      entry.setEpc96(s64(at + 1), (int) u32(at + 9));
      at += 13;
    }
    if (isTv(ROSPEC_ID, 5, at, limit)) {
      entry.roSpecId = u32(at + 1);
      at += 5;
    }
    if (isTv(ANTENNA_ID, 3, at, limit)) {
      entry.antennaId = u16(at + 1);
      at += 3;
    }
    if (isTv(PEAK_RSSI, 2, at, limit)) {
      entry.peakRssi = frame[at + 1];
      at += 2;
    }
    if (isTv(FIRST_SEEN_UTC, 9, at, limit)) {
      entry.firstSeenUtc = s64(at + 1);
      at += 9;
    }
    if (isTv(TAG_SEEN_COUNT, 3, at, limit)) {
      entry.tagSeenCount = u16(at + 1);
      at += 3;
    }
    if (limit - at >= 9 && u16(at) == OpSpecResult.READ) {
      // type:16 | length:16 | result:8 | OpSpecID:16 | word count:16 | words
      int end = at + 9 + 2 * u16(at + 7);
      if (end == at + u16(at + 2) && end <= limit) {
        entry.addRead(frame[at + 4], u16(at + 5), Octets.copyOfRange(frame, at + 9, end));
        at = end;
      }
    }
    return at;
  }

  private boolean isTv(int type, int length, int at, int limit) {
    return limit - at >= length && frame[at] == (byte) (0x80 | type);
  }

  /** Takes one parameter, and returns where to go on, or -1 if it is broken. */
  private int readOther(TagReportData entry, int at, int limit) {
    int end = endOf(at, limit);
    if (end < 0) {
      return end;
    } else if (frame[at] >= 0) {
      return readTlv(entry, Tlv.typeOf(u16(at)), at + Tlv.HEADER, end) ? end : -1;
    }
    int type = frame[at] & 0x7F;
    switch (type) {
      case EPC_96, ROSPEC_ID, ANTENNA_ID, PEAK_RSSI, FIRST_SEEN_UTC, TAG_SEEN_COUNT -> {
        return readUsual(entry, at, limit);
      }
      case 3, 4, 5 -> entry.set(type, s64(at + 1));
      case 7, 10, 11, 12, 14 -> entry.set(type, u16(at + 1));
      case 16 -> entry.set(type, u32(at + 1));
      default -> {}
    }
    return end;
  }

  /** Returns false if the parameter is too short for what it says that it holds. */
  private boolean readTlv(TagReportData entry, int type, int at, int end) {
    int length = end - at;
    if (type == EPC_DATA) {
      // bit count:16 | bits
      if (length < 2 || u16(at) > 8 * (length - 2)) {
        return false;
      }
      if (u16(at) == 96) {
        entry.setEpc96(s64(at + 2), (int) u32(at + 10));
      } else {
        entry.setEpc(bits(at + 2, u16(at)), u16(at));
      }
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
      entry.add(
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
      entry.add(new VendorParameter(u32(at), u32(at + 4), bits(at + 8, 8 * (length - 8))));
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
}
