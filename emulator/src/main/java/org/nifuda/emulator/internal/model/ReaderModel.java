package org.nifuda.emulator.internal.model;

import java.util.Set;

/** One make and model of reader, in one regulatory region. */
public record ReaderModel(Device device, Limits limits, Radio radio, Set<Trait> traits) {
  /** Impinj's IANA private enterprise number. */
  public static final int IMPINJ = 25882;

  /** Zebra's, once Motorola's. */
  public static final int ZEBRA = 161;

  /**
   * What the reader says it is.
   *
   * @param customVendor whose custom parameters it accepts and ignores; 0 for nobody's
   * @param gpios the number of inputs, and of outputs
   */
  public record Device(
      int vendor, int model, String firmware, int customVendor, int antennas, int gpios) {}

  /**
   * How much the reader takes. LLRP has no way to advertise the last four.
   *
   * @param frameOctets the longest message that it accepts
   */
  public record Limits(
      int priorities,
      int roSpecs,
      int specsPerRoSpec,
      int inventorySpecs,
      int accessSpecs,
      int opSpecs,
      int filters,
      int readWords,
      int writeWords,
      int frameOctets,
      int tagsPerReport) {}

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
