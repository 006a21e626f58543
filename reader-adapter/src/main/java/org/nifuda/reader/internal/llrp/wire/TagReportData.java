package org.nifuda.reader.internal.llrp.wire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * One entry of an RO_ACCESS_REPORT. A number that the reader left out is {@link #ABSENT}. The
 * decoder fills it in, and nothing changes it after. What most entries lack is kept apart, since
 * the decoder's speed is set by how much it allocates.
 */
public final class TagReportData {
  /** Stands for a number that the reader left out. */
  public static final int ABSENT = Integer.MIN_VALUE;

  private static final int TV_TYPES = 17;

  long roSpecId = ABSENT;
  int antennaId = ABSENT;
  int peakRssi = ABSENT;
  long firstSeenUtc = ABSENT;
  int tagSeenCount = ABSENT;
  // An EPC of 96 bits, and a first result that is a read's, take no objects of their own.
  private boolean hasEpc96;
  private long epcHigh;
  private int epcLow;
  private byte readCode;
  private char readOpSpecId;
  private @Nullable Octets readData;
  private @Nullable Rest rest;

  /** A custom parameter. */
  public record VendorParameter(long vendor, long subtype, Octets data) {}

  private static final class Rest {
    Octets epc = Octets.EMPTY;
    int epcBits = ABSENT;
    long @Nullable [] byTvType;
    List<OpSpecResult> results = List.of();
    List<VendorParameter> custom = List.of();
  }

  TagReportData() {}

  void setEpc96(long high, int low) {
    hasEpc96 = true;
    epcHigh = high;
    epcLow = low;
  }

  void setEpc(Octets epc, int bits) {
    hasEpc96 = false;
    rest().epc = epc;
    rest().epcBits = bits;
  }

  void addRead(byte code, int opSpecId, Octets data) {
    if (readData == null && (rest == null || rest.results.isEmpty())) {
      readCode = code;
      readOpSpecId = (char) opSpecId;
      readData = data;
    } else {
      add(new OpSpecResult(OpSpecResult.READ, code & 0xFF, opSpecId, data, 0));
    }
  }

  void add(OpSpecResult result) {
    rest().results = append(results(), result);
  }

  void add(VendorParameter parameter) {
    rest().custom = append(custom(), parameter);
  }

  void set(int tvType, long value) {
    Rest own = rest();
    if (own.byTvType == null) {
      own.byTvType = new long[TV_TYPES];
      Arrays.fill(own.byTvType, ABSENT);
    }
    own.byTvType[tvType] = value;
  }

  private Rest rest() {
    if (rest == null) {
      rest = new Rest();
    }
    return rest;
  }

  private static <T> List<T> append(List<T> list, T element) {
    if (list.size() == 1) {
      return List.of(list.get(0), element);
    }
    List<T> longer = list instanceof ArrayList ? list : new ArrayList<>(list);
    longer.add(element);
    return longer;
  }

  /** Returns the EPC, padded with zero bits to whole octets. */
  public Octets epc() {
    if (hasEpc96) {
      return Octets.of(ByteBuffer.allocate(12).putLong(epcHigh).putInt(epcLow).array());
    }
    return rest == null ? Octets.EMPTY : rest.epc;
  }

  /** Returns the EPC's length. */
  public int epcBits() {
    if (hasEpc96) {
      return 96;
    }
    return rest == null ? ABSENT : rest.epcBits;
  }

  /** Returns the ROSpecID. */
  public long roSpecId() {
    return roSpecId;
  }

  /** Returns the AntennaID. */
  public int antennaId() {
    return antennaId;
  }

  /** Returns the PeakRSSI, in dBm. */
  public int peakRssi() {
    return peakRssi;
  }

  /** Returns the FirstSeenTimestampUTC, in microseconds. */
  public long firstSeenUtc() {
    return firstSeenUtc;
  }

  /** Returns the TagSeenCount. */
  public int tagSeenCount() {
    return tagSeenCount;
  }

  /** Returns any other number, by the type of its TV parameter. */
  long number(int tvType) {
    return rest == null || rest.byTvType == null ? ABSENT : rest.byTvType[tvType];
  }

  /** Returns the OpSpecs' results, in order. */
  public List<OpSpecResult> results() {
    if (rest != null && !rest.results.isEmpty()) {
      return rest.results;
    }
    return readData == null
        ? List.of()
        : List.of(new OpSpecResult(OpSpecResult.READ, readCode & 0xFF, readOpSpecId, readData, 0));
  }

  /** Returns vendors' parameters, as they came. */
  public List<VendorParameter> custom() {
    return rest == null ? List.of() : rest.custom;
  }
}
