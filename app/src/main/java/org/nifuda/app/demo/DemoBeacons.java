package org.nifuda.app.demo;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.settings.Sensor;

/** An emulated Bluetooth controller, with a cold-chain sensor and a ucode marker. */
final class DemoBeacons implements AutoCloseable {
  static final String READER = "bluetooth";

  private static final Sensor.Limits LIMITS =
      new Sensor.Limits(BigDecimal.valueOf(2), BigDecimal.valueOf(8));

  private final HciEmulator controller = HciEmulator.builder().start();
  private final BleDevice marker = BleDevice.of(BleDevice.Kind.MARKER, 1);
  private final BleDevice sensor =
      BleDevice.of(BleDevice.Kind.THERMOMETER, 2).with(BleDevice.Measure.BATTERY, 87);

  DemoBeacons() throws IOException {}

  String address() {
    return controller.address();
  }

  /** Returns what a site file would say of the sensor. */
  Sensor sensorOn(Ucode item, Duration every) {
    return new Sensor(
        "cold-chain", sensor.address(), item, null, every, Map.of(Quantity.TEMPERATURE, LIMITS));
  }

  /** The sensor is silent until the first call. */
  void setTemperature(double celsius) {
    sensor.with(BleDevice.Measure.TEMPERATURE, celsius);
    sensor.with(BleDevice.Measure.HUMIDITY, Math.rint(50 + 2 * celsius));
    controller.field().add(sensor);
  }

  void setMarker(Ucode ucode, boolean inRange) {
    if (inRange) {
      controller.field().add(marker.withUcode(ucode));
    } else {
      controller.field().remove(marker);
    }
  }

  @Override
  public void close() {
    controller.close();
  }
}
