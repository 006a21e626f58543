package org.nifuda.emulator.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.internal.hci.Controller;

/** A Bluetooth controller and its devices, as the HTTP control shows them. */
public record HciView(HciEmulator emulator, Controller controller)
    implements View<HciEmulator, BleDevice> {
  @Override
  public Map<String, Object> reader() {
    Map<String, Object> reader = new LinkedHashMap<>();
    reader.put("address", emulator.address());
    reader.put("profile", emulator.profile());
    reader.put("plugged", controller.isPlugged());
    reader.put("scanning", controller.isScanning());
    return reader;
  }

  @Override
  public List<?> messages() {
    return emulator.received().stream().map(command -> Map.of("frame", command)).toList();
  }

  @Override
  public void clearMessages() {
    controller.log().clear();
  }

  @Override
  public List<BleDevice> tagsInFields() {
    return emulator.field().devices();
  }

  @Override
  public Map<String, Object> describe(BleDevice device) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("kind", device.kind());
    row.put("address", device.address());
    row.put("data", device.data());
    row.put("inField", emulator.field().contains(device));
    return row;
  }
}
