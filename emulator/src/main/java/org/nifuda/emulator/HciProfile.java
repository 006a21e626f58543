package org.nifuda.emulator;

import java.util.Locale;
import org.nifuda.emulator.internal.Names;

/** The kind of Bluetooth LE controller that an {@link HciEmulator} is. */
public enum HciProfile {
  /** Bluetooth 4.2: legacy reports, up to two in an event, and 31 octets of data at most. */
  HCI_LEGACY,
  /** Bluetooth 5: extended reports too, for a host that asks, with long data in fragments. */
  HCI_EXTENDED;

  /** Returns the profile of a name such as {@code hci-legacy}. */
  public static HciProfile named(String name) {
    return Names.choose("profile", name, Names.of(values()));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
