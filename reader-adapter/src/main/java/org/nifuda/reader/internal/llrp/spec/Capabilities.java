package org.nifuda.reader.internal.llrp.spec;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a reader says that it can do.
 *
 * @param powerIndexes the index of each power level, by hundredths of a dBm
 * @param hopTableId null where the reader does not hop
 * @param fixedChannels in kHz, in the order that ChannelIndex counts them from 1
 */
public record Capabilities(
    long vendor,
    long model,
    String firmware,
    int standard,
    int antennas,
    int inputs,
    int outputs,
    NavigableMap<Integer, Integer> powerIndexes,
    @Nullable Integer hopTableId,
    List<Integer> fixedChannels,
    List<Integer> modes,
    int maxOpSpecs,
    int maxFilters,
    boolean blockWrite,
    boolean holdsReports,
    boolean warnsOfFullBuffer) {

  /** Returns hundredths of a dBm as dBm. */
  public static String dbm(int hundredths) {
    return BigDecimal.valueOf(hundredths, 2).stripTrailingZeros().toPlainString();
  }

  /** Returns the lowest and highest power, for a person. */
  public String powerRange() {
    return powerIndexes.isEmpty()
        ? "none stated"
        : dbm(powerIndexes.firstKey()) + " to " + dbm(powerIndexes.lastKey()) + " dBm";
  }

  /** Returns the fixed channels, for a person. */
  public String channelList() {
    return fixedChannels.stream()
        .map(khz -> BigDecimal.valueOf(khz, 3).stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(", ", "", " MHz"));
  }

  /** Returns the mode identifiers, for a person. */
  public String modeList() {
    return modes.isEmpty()
        ? "none stated"
        : modes.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
