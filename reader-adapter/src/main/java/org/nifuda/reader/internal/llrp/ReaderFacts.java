package org.nifuda.reader.internal.llrp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.llrp.spec.Capabilities;
import org.nifuda.reader.internal.llrp.spec.Impinj;

/** Puts a reader's capabilities into words. */
final class ReaderFacts {
  private static final Map<Long, String> VENDORS =
      Map.of(Impinj.VENDOR, "Impinj", 161L, "Zebra", 26554L, "ThingMagic");
  private static final Map<Long, String> IMPINJ_MODELS =
      Map.of(2001001L, "Speedway R220", 2001002L, "Speedway R420", 2001007L, "xArray");
  // By CommunicationsStandard.
  private static final List<String> REGIONS =
      List.of(
          "not stated",
          "United States (FCC Part 15)",
          "Europe (ETSI 302 208)",
          "Europe (ETSI 300 220)",
          "Australia (LIPD 1 W)",
          "Australia (LIPD 4 W)",
          "Japan (ARIB STD-T89)",
          "Hong Kong (OFTA 1049)",
          "Taiwan (DGT LP0002)",
          "Korea (MIC Article 5-2)");

  private ReaderFacts() {}

  static Map<String, String> of(Ports ports, boolean extensions) throws ReaderException {
    Capabilities reader = ports.capabilities();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("protocol", ports.link().version() == 2 ? "LLRP 1.1" : "LLRP 1.0.1");
    facts.put("maker", named(VENDORS, reader.vendor()));
    facts.put(
        "model",
        named(reader.vendor() == Impinj.VENDOR ? IMPINJ_MODELS : Map.of(), reader.model()));
    facts.put("firmware", reader.firmware());
    facts.put(
        "region",
        reader.standard() < REGIONS.size()
            ? REGIONS.get(reader.standard())
            : "standard " + reader.standard());
    facts.put("antennas", String.valueOf(reader.antennas()));
    facts.put("connected", ports.connectedAntennas().map(ReaderFacts::listed).orElse("not stated"));
    facts.put("power", reader.powerRange());
    facts.put("channels", reader.fixedChannels().isEmpty() ? "hopping" : reader.channelList());
    facts.put("modes", reader.modeList());
    facts.put("inputs", String.valueOf(reader.inputs()));
    facts.put("outputs", String.valueOf(reader.outputs()));
    facts.put("extensions", extensions ? "Impinj" : "none");
    return Collections.unmodifiableMap(facts);
  }

  private static String named(Map<Long, String> names, long number) {
    return names.containsKey(number)
        ? names.get(number) + " (" + number + ")"
        : String.valueOf(number);
  }

  private static String listed(List<Integer> antennas) {
    return antennas.isEmpty()
        ? "none"
        : antennas.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
