package org.nifuda.emulator;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.nifuda.emulator.internal.Names;
import org.nifuda.emulator.internal.model.ReaderModels;

/** The reader that the emulator imitates. None has been compared with a physical unit. */
public enum Profile {
  /** An Impinj Speedway R420 for the US, with Impinj's extensions. The default. */
  SPEEDWAY,
  /** The R420 for Japan: four fixed channels, and mode 5 in place of mode 4. */
  SPEEDWAY_JAPAN,
  /** A Speedway R220: two antennas, and modes 2, 3 and 1000 only. */
  SPEEDWAY_R220,
  /** A Zebra FX9600: power from index 0, state-aware singulation, and holding turned on. */
  FX9600,
  /** A Bluebird FR900, which gives Impinj's vendor and model numbers but refuses its extensions. */
  BLUEBIRD,
  /** A minimal LLRP 1.0.1 reader with tight limits, which refuses anything off the standard. */
  STRICT,
  /** A reader that negotiates LLRP 1.1, and then uses its triggers and result codes. */
  LLRP_1_1;

  /**
   * Returns the profile of a name such as {@code speedway} or {@code llrp-1.1}, in either case.
   *
   * @throws IllegalArgumentException listing the names, for any other
   */
  public static Profile named(String name) {
    Map<String, Profile> named = new LinkedHashMap<>();
    for (Profile profile : values()) {
      if (profile.name().equalsIgnoreCase(name)) {
        return profile;
      }
      named.put(profile.toString(), profile);
    }
    return Names.choose("profile", name, named);
  }

  /** Returns the number of antenna ports. */
  public int antennas() {
    return ReaderModels.of(this).device().antennas();
  }

  /** Returns the name that {@link #named} takes. */
  @Override
  public String toString() {
    return this == LLRP_1_1 ? "llrp-1.1" : name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
