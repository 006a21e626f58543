package org.nifuda.emulator;

import java.util.Locale;
import org.nifuda.emulator.internal.Names;

/** The HF reader that is imitated. None has been compared with a physical unit. */
public enum HfProfile {
  /**
   * A FEIG ID CPR: standard frames only, and one-octet block numbers. It reports each tag once
   * until an RF reset, and at most 4 at a time, with status 93 if there are more.
   */
  FEIG_CPR("feig"),
  /** A FEIG MR102: advanced frames only, and silent on standard ones. */
  FEIG_MR102("feig"),
  /** A FEIG LR1002: both frame forms, inventories in parts, and extended addressing. */
  FEIG_LR1002("feig"),
  /** An ST CR95HF on its UART. */
  CR95HF("cr95hf"),
  /** TI's TRF7960 module with firmware 3.2, which echoes. */
  TRF7960("trf79"),
  /** TI's TRF7970A module with the firmware of 2013, whose anticollision misses some tags. */
  TRF7970A("trf79");

  private final String scheme;

  HfProfile(String scheme) {
    this.scheme = scheme;
  }

  /**
   * Returns the profile of a name such as {@code feig-cpr}, in either case.
   *
   * @throws IllegalArgumentException listing the names, for any other
   */
  public static HfProfile named(String name) {
    return Names.choose("profile", name, Names.of(values()));
  }

  /** Returns how a reader address starts: {@code feig}, {@code cr95hf} or {@code trf79}. */
  public String scheme() {
    return scheme;
  }

  /** Returns the name that {@link #named} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
