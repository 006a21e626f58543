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

  private static final int USUAL_ENTRY = 48;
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
    faults = 0;
    int limit = buffer.writerIndex();
    List<TagReportData> tags = new ArrayList<>(limit / USUAL_ENTRY + 1);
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
    TagReportData entry = new TagReportData();
    int at = from;
    while (at < limit) {
      int end = frame[at] < 0 ? readTv(entry, at, limit) : endOf(at, limit);
      if (end < 0
          || (frame[at] >= 0 && !readTlv(entry, Tlv.typeOf(u16(at)), at + Tlv.HEADER, end))) {
        break;
      }
      at = end;
    }
    if (at < limit || entry.epcBits == ABSENT) {
      faults++;
    }
    return entry.epcBits == ABSENT ? null : entry;
  }

  /**
   * Returns where the parameter ends, or -1. The usual ones have their lengths written out, so that
   * the processor can go on to the next before it has loaded this one's type.
   */
  private int readTv(TagReportData entry, int at, int limit) {
    int type = frame[at] & 0x7F;
    int left = limit - at;
    if (type == 13 && left >= 13) {
      entry.epc = Octets.copyOfRange(frame, at + 1, at + 13);
      entry.epcBits = 96;
      return at + 13;
    } else if (type == 1 && left >= 3) {
      entry.antennaId = u16(at + 1);
      return at + 3;
    } else if (type == 6 && left >= 2) {
      entry.peakRssi = frame[at + 1];
      return at + 2;
    } else if (type == 2 && left >= 9) {
      entry.firstSeenUtc = s64(at + 1);
      return at + 9;
    } else if (type == 9 && left >= 5) {
      entry.roSpecId = u32(at + 1);
      return at + 5;
    } else if (type == 8 && left >= 3) {
      entry.tagSeenCount = u16(at + 1);
      return at + 3;
    }
    return readOtherTv(entry, type, at, endOf(at, limit));
  }

  private int readOtherTv(TagReportData entry, int type, int at, int end) {
    switch (end < 0 ? 0 : type) {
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
