package org.nifuda.reader.internal.llrp.wire;

import java.util.List;
import org.nifuda.tagformat.Octets;

/**
 * One entry of an RO_ACCESS_REPORT. A number that the reader left out is {@link #ABSENT}.
 *
 * @param epc padded with zero bits to whole octets
 * @param firstSeenUtc like the other times, in microseconds
 * @param custom vendors' parameters, as they came
 */
public record TagReportData(
    Octets epc,
    int epcBits,
    long roSpecId,
    int specIndex,
    int inventoryParameterSpecId,
    int antennaId,
    int peakRssi,
    int channelIndex,
    long firstSeenUtc,
    long firstSeenUptime,
    long lastSeenUtc,
    long lastSeenUptime,
    int tagSeenCount,
    int pc,
    int crc,
    long accessSpecId,
    List<OpSpecResult> results,
    List<VendorParameter> custom) {

  /** Stands for a number that the reader left out. */
  public static final int ABSENT = Integer.MIN_VALUE;

  /** A custom parameter. */
  public record VendorParameter(long vendor, long subtype, Octets data) {}
}
