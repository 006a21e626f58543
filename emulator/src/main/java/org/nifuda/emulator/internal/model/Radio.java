package org.nifuda.emulator.internal.model;

import java.util.List;

/**
 * A reader's regulatory capabilities.
 *
 * @param country ISO 3166 numeric code
 * @param standard LLRP's CommunicationsStandard
 */
public record Radio(
    int country, int standard, PowerTable power, Channels channels, List<Mode> modes) {
  /** The receive sensitivity table has indexes 1 to this. */
  public static final int SENSITIVITIES = 42;

  /** The weakest reply that is heard at index 1, in dBm. */
  public static final int BEST_SENSITIVITY = -80;

  /** Evenly spaced transmit powers, in hundredths of a dBm. */
  public record PowerTable(int firstIndex, int lastIndex, int lowest, int step) {
    public int at(int index) {
      return lowest + step * (index - firstIndex);
    }
  }

  /** A hop table, or the fixed frequencies, in kHz. */
  public record Channels(boolean hopping, int hopTableId, List<Integer> frequencies) {}

  /** An entry of the mode table, with LLRP's fields and codes. It has one Tari, in nanoseconds. */
  public record Mode(
      int identifier,
      int divideRatio,
      int miller,
      int modulation,
      int spectralMask,
      int backscatterRate,
      int pie,
      int tari) {}

  /** Returns the decibels by which an index is less sensitive than index 1. */
  public static int sensitivity(int index) {
    return index == 1 ? 0 : index + 8;
  }

  public List<Integer> modeIdentifiers() {
    return modes.stream().map(Mode::identifier).toList();
  }
}
