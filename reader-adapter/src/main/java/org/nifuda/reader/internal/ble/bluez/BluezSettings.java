package org.nifuda.reader.internal.ble.bluez;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ble.Readings;
import org.nifuda.reader.internal.ble.Source;

/**
 * What a {@code bluez:} address says.
 *
 * @param bus the path of the bus's socket; null for the system bus
 * @param timeout how long a device may take to be found, or to connect
 * @param subscriptions the characteristics to follow, by device address
 */
public record BluezSettings(
    String adapter,
    @Nullable String bus,
    Duration timeout,
    boolean reconnect,
    Map<String, Set<UUID>> subscriptions) {
  private static final int MOST_SUBSCRIPTIONS = 32;

  /** Reads an address. */
  public static BluezSettings of(ReaderAddress address) {
    address.allowOnly(List.of("subscribe", "timeout", "reconnect", "bus"));
    if (!address.target().matches("hci\\d{1,5}")) {
      throw new IllegalArgumentException("name the adapter, as in bluez:hci0");
    }
    return new BluezSettings(
        address.target(),
        address.option("bus", BluezSettings::socket).orElse(null),
        address.option("timeout", OptionValues::upToAnHour).orElse(Duration.ofSeconds(30)),
        address.option("reconnect", text -> OptionValues.choice(text, "on", "off")).orElse(true),
        address.option("subscribe", BluezSettings::subscriptions).orElse(Map.of()));
  }

  private static String socket(String path) {
    if (!path.matches("/[^,;=]*")) {
      throw new IllegalArgumentException(
          "give the whole path of a socket, such as /run/dbus/system_bus_socket");
    }
    return path;
  }

  private static Map<String, Set<UUID>> subscriptions(String text) {
    String[] entries = text.split(",", -1);
    if (entries.length > MOST_SUBSCRIPTIONS) {
      throw new IllegalArgumentException("the limit is " + MOST_SUBSCRIPTIONS + " characteristics");
    }
    Map<String, Set<UUID>> all = new LinkedHashMap<>();
    for (String entry : entries) {
      String[] parts = entry.split("/", -1);
      if (parts.length != 2) {
        throw new IllegalArgumentException(
            "give DEVICE/UUID, as in C0:00:00:00:00:01/2A6E, with commas between");
      }
      all.computeIfAbsent(
              DeviceAddress.parse(parts[0], false).toString(), device -> new LinkedHashSet<>())
          .add(Readings.characteristic(parts[1].strip()));
    }
    return all;
  }

  /** Returns the address without its options. */
  public String name() {
    return "bluez:" + adapter;
  }

  /** Returns the source. */
  public Source source() {
    return new Source(name(), reconnect, notices -> BluezScanner.open(this, notices));
  }

  String adapterPath() {
    return "/org/bluez/" + adapter;
  }

  String devicePath(String device) {
    return adapterPath() + "/dev_" + device.replace(':', '_');
  }
}
