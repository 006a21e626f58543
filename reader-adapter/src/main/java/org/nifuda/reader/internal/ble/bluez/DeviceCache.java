package org.nifuda.reader.internal.ble.bluez;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.reader.internal.ble.Advertisement;

/**
 * Turns changes of BlueZ's devices, which are cached state and not packets, into advertisements.
 */
final class DeviceCache {
  private final Map<String, Known> devices = new HashMap<>();

  /** What a later change does not repeat. */
  private record Known(DeviceAddress address, @Nullable Integer rssi, List<AdStructure> lasting) {}

  /** Notes a device that BlueZ remembers from before, and so may be long gone. */
  synchronized void remember(String path, Props props) {
    if (!devices.containsKey(path)) {
      change(path, props, Instant.EPOCH);
    }
  }

  synchronized void forget(String path) {
    devices.remove(path);
  }

  /** Returns the advertisement that a change is evidence of. */
  synchronized Optional<Advertisement> change(String path, Props props, Instant time) {
    Known before = devices.get(path);
    DeviceAddress address =
        before != null && !props.has("AddressType")
            ? before.address()
            : DeviceAddress.parse(
                path.substring(path.lastIndexOf("/dev_") + 5).replace('_', ':'),
                props.text("AddressType").equals("random"));
    List<AdStructure> fresh = payloads(props);
    boolean heard = !fresh.isEmpty() || props.has("RSSI");
    List<AdStructure> all = new ArrayList<>(fresh);
    if (props.has("Name")) {
      all.add(new AdStructure.LocalName(true, props.text("Name")));
    }
    if (before != null) {
      // A new signal strength alone shows that a marker is there, but renews no sensor's readings.
      before.lasting().stream()
          .filter(
              old -> old instanceof AdStructure.LocalName ? !props.has("Name") : fresh.isEmpty())
          .forEach(all::add);
    }
    // BlueZ tells the strength only when it differs from the last.
    Integer rssi = props.has("RSSI") || before == null ? props.number("RSSI") : before.rssi();
    devices.put(path, new Known(address, rssi, all.stream().filter(DeviceCache::lasts).toList()));
    return heard
        ? Optional.of(new Advertisement(time, null, address, rssi, new AdvertisingData(all)))
        : Optional.empty();
  }

  private static boolean lasts(AdStructure structure) {
    return structure instanceof AdStructure.LocalName
        || Beacon.in(structure).orElse(null) instanceof UcodeMarker;
  }

  private static List<AdStructure> payloads(Props props) {
    List<AdStructure> structures = new ArrayList<>();
    props
        .nested("ServiceData")
        .values()
        .forEach(
            (uuid, data) ->
                structures.add(new AdStructure.ServiceData(Uuids.parse(uuid), Props.octets(data))));
    props
        .nested("ManufacturerData")
        .values()
        .forEach(
            (company, data) ->
                structures.add(
                    new AdStructure.ManufacturerData(
                        Integer.parseInt(company), Props.octets(data))));
    return structures;
  }
}
