package org.nifuda.reader.internal.llrp.spec;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;

/**
 * The radio settings of an address, in people's units, before any reader has been asked.
 *
 * @param antennas empty for all
 * @param power hundredths of a dBm by antenna; antenna 0 stands for the rest
 * @param channels in kHz; empty for the reader's first
 */
public record RadioOptions(
    List<Integer> antennas,
    Map<Integer, Integer> power,
    int session,
    @Nullable Integer mode,
    List<Integer> channels,
    @Nullable Match filter) {

  /** The names of these options. */
  public static final List<String> NAMES =
      List.of("antennas", "power", "session", "mode", "channels", "filter");

  /** Reads them from an address. */
  public static RadioOptions of(ReaderAddress address) {
    return new RadioOptions(
        address
            .option("antennas", text -> list(text, it -> OptionValues.whole(it, 1, 0xFFFF)))
            .orElse(List.of()),
        address.option("power", RadioOptions::power).orElse(Map.of()),
        address
            .option("session", text -> OptionValues.whole(text.replaceFirst("^[sS]", ""), 0, 3))
            .orElse(0),
        address.option("mode", text -> OptionValues.whole(text, 0, 0xFFFF)).orElse(null),
        address
            .option("channels", text -> list(text, it -> scaled(it, "MHz", 3)))
            .orElse(List.of()),
        address.option("filter", Match::parse).orElse(null));
  }

  private static List<Integer> list(String text, Function<String, Integer> element) {
    return Arrays.stream(text.split(",", -1)).map(element).distinct().toList();
  }

  // 24, or 1:24,2:20.5, or 24,2:20.5
  private static Map<Integer, Integer> power(String text) {
    Map<Integer, Integer> power = new TreeMap<>();
    for (String item : text.split(",", -1)) {
      int colon = item.indexOf(':');
      int antenna = colon < 0 ? 0 : OptionValues.whole(item.substring(0, colon), 1, 0xFFFF);
      if (power.put(antenna, scaled(item.substring(colon + 1), "dBm", 2)) != null) {
        throw new IllegalArgumentException(
            "two powers for one antenna; write 24.5 for all, or 1:24,2:20 for each");
      }
    }
    return power;
  }

  private static int scaled(String text, String unit, int decimals) {
    Matcher number =
        Pattern.compile("(-?[0-9]{1,5}(?:\\.[0-9]{1," + decimals + "})?) ?(?i:" + unit + ")?")
            .matcher(text.strip());
    if (!number.matches()) {
      throw new IllegalArgumentException(
          "give a number of " + unit + ", with at most " + decimals + " decimals");
    }
    return new BigDecimal(number.group(1)).movePointRight(decimals).intValueExact();
  }
}
