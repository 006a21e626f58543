package org.nifuda.reader.internal.llrp.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Radio settings as one reader's indexes, checked against its capabilities.
 *
 * @param powerIndexes by antenna; empty if the reader has no power table
 */
public record Radio(
    List<Integer> antennas,
    Map<Integer, Integer> powerIndexes,
    int hopTableId,
    List<Integer> channelIndexes,
    @Nullable Integer mode) {

  /**
   * Looks the settings up.
   *
   * @throws IllegalArgumentException with the valid values, for one that the reader lacks
   */
  public static Radio of(RadioOptions options, Capabilities reader) {
    List<Integer> all = IntStream.rangeClosed(1, Math.max(1, reader.antennas())).boxed().toList();
    options.antennas().forEach(antenna -> requireAntenna("antennas", antenna, all.size()));
    options.power().keySet().forEach(antenna -> requireAntenna("power", antenna, all.size()));
    List<Integer> antennas = options.antennas().isEmpty() ? all : options.antennas();
    Map<Integer, Integer> power = new HashMap<>();
    for (int antenna : antennas) {
      Integer wanted = options.power().getOrDefault(antenna, options.power().get(0));
      if (wanted != null) {
        power.put(antenna, powerIndex(wanted, reader));
      } else if (!reader.powerIndexes().isEmpty()) {
        power.put(antenna, reader.powerIndexes().lastEntry().getValue());
      }
    }
    if (options.mode() != null && !reader.modes().contains(options.mode())) {
      throw new IllegalArgumentException(
          "mode=" + options.mode() + ": this reader's modes are " + reader.modeList());
    }
    return new Radio(
        antennas,
        power,
        Objects.requireNonNullElse(reader.hopTableId(), 0),
        options.channels().isEmpty()
            ? List.of(1)
            : options.channels().stream().map(khz -> channelIndex(khz, reader)).toList(),
        options.mode());
  }

  private static void requireAntenna(String option, int antenna, int count) {
    if (antenna > count) {
      throw new IllegalArgumentException(
          option + ": this reader has no antenna " + antenna + ", only 1 to " + count);
    }
  }

  private static int powerIndex(int wanted, Capabilities reader) {
    Integer index = reader.powerIndexes().get(wanted);
    if (index != null) {
      return index;
    }
    Integer below = reader.powerIndexes().lowerKey(wanted);
    Integer above = reader.powerIndexes().higherKey(wanted);
    throw new IllegalArgumentException(
        "power: this reader has no level of "
            + Capabilities.dbm(wanted)
            + " dBm; its levels are "
            + reader.powerRange()
            + (below != null && above != null
                ? ", the nearest " + Capabilities.dbm(below) + " and " + Capabilities.dbm(above)
                : ""));
  }

  private static int channelIndex(int khz, Capabilities reader) {
    if (reader.fixedChannels().isEmpty()) {
      throw new IllegalArgumentException(
          "channels: this reader hops over its region's channels, so none can be chosen");
    }
    int index = reader.fixedChannels().indexOf(khz);
    if (index < 0) {
      throw new IllegalArgumentException(
          "channels: this reader's channels are " + reader.channelList());
    }
    return index + 1;
  }
}
