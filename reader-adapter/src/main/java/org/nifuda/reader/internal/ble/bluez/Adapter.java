package org.nifuda.reader.internal.ble.bluez;

import java.util.Map;
import java.util.stream.Collectors;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;

/** One of BlueZ's adapters. */
record Adapter(Bus bus, BluezSettings settings) {
  /** Returns its properties, or says why it cannot be used. */
  Props require() throws Bus.Failure, ReaderException {
    Map<String, Props> adapters = bus.objects(Bus.ADAPTER);
    Props props = adapters.get(settings.adapterPath());
    if (props == null) {
      String others =
          adapters.keySet().stream()
              .map(path -> path.substring(path.lastIndexOf('/') + 1))
              .collect(Collectors.joining(", "));
      throw new ReaderException(
          Reason.UNREACHABLE,
          "there is no Bluetooth adapter "
              + settings.adapter()
              + (others.isEmpty() ? "; BlueZ has none, so plug one in" : "; BlueZ has " + others));
    } else if (!props.is("Powered")) {
      throw new ReaderException(
          Reason.UNREACHABLE,
          settings.adapter()
              + " is switched off; run `bluetoothctl power on`, and check `rfkill list`");
    }
    return props;
  }

  /**
   * Without a filter BlueZ drops what is not discoverable, and with UUIDs in it what lists none.
   * Either would hide markers and sensors.
   */
  void startDiscovery() throws Bus.Failure, ReaderException {
    bus.call(
        settings.adapterPath(),
        Bus.ADAPTER,
        "SetDiscoveryFilter",
        Bus.PROMPT,
        Map.of("Transport", "le", "DuplicateData", true));
    bus.call(settings.adapterPath(), Bus.ADAPTER, "StartDiscovery", Bus.PROMPT);
  }

  void stopDiscovery() {
    bus.callLast(settings.adapterPath(), Bus.ADAPTER, "StopDiscovery");
  }

  /** Returns a failure in words for the user. */
  ReaderException explain(Bus.Failure failure) {
    return failure.is("AccessDenied")
        ? new ReaderException(
            Reason.REFUSED,
            "no permission to use BlueZ; join the group bluetooth (sudo usermod -aG bluetooth"
                + " $USER), and log in again",
            failure)
        : new ReaderException(
            Reason.UNREACHABLE,
            "cannot use " + settings.name() + ": " + failure.getMessage(),
            failure);
  }
}
