package org.nifuda.reader.internal.ble;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.reader.Broadcast;
import org.nifuda.reader.Quantity;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.tagformat.Ucode;

/** Finds the markers and sensors in advertisements. */
public final class Reads {
  private Reads() {}

  /** Returns a read for each ucode; with none, one if there are readings. */
  public static List<TagRead> of(Advertisement heard, Consumer<String> warnings) {
    DeviceAddress sender = heard.address();
    if (sender == null) {
      return List.of();
    }
    List<Beacon> beacons = heard.data().beacons();
    Map<Quantity, BigDecimal> readings = Readings.of(heard.data(), beacons);
    // In a change of forms a marker may send both, of which the extended one says more.
    Map<Ucode, UcodeMarker> markers = new LinkedHashMap<>();
    for (Beacon beacon : beacons) {
      if (beacon instanceof UcodeMarker marker) {
        markers.merge(marker.ucode(), marker, (one, other) -> one.status() == null ? other : one);
      } else if (beacon instanceof Beacon.Malformed fault) {
        warnings.accept(sender + " is ignored: " + fault.reason());
      }
    }
    if (markers.isEmpty()) {
      return readings.isEmpty() ? List.of() : List.of(read(sender, heard, null, readings));
    }
    return markers.values().stream().map(marker -> read(sender, heard, marker, readings)).toList();
  }

  private static TagRead read(
      DeviceAddress sender,
      Advertisement heard,
      @Nullable UcodeMarker marker,
      Map<Quantity, BigDecimal> readings) {
    String address = sender.toString();
    UcodeMarker.Status status = marker == null ? null : marker.status();
    return new TagRead(
        new TagId(null, null, null, true, address),
        marker == null ? null : marker.ucode(),
        false,
        0,
        heard.rssi(),
        1,
        new Broadcast(
            address,
            status == null ? null : status.interval(),
            status == null ? null : status.lowBattery(),
            readings));
  }
}
