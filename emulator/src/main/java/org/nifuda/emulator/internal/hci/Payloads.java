package org.nifuda.emulator.internal.hci;

import java.time.Duration;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.BleDevice.Measure;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/** The advertising data of each kind of device, laid out as its document's table is. */
public final class Payloads {
  private final ToDoubleFunction<Measure> values;

  private Payloads(ToDoubleFunction<Measure> values) {
    this.values = values;
  }

  public static Octets of(
      BleDevice.Kind kind,
      Ucode ucode,
      boolean lowBattery,
      Duration interval,
      ToDoubleFunction<Measure> values) {
    String body = "04" + Bytes.reversed(ucode.toOctets());
    // The send power is 0 dBm.
    String status = Bytes.of((lowBattery ? 0x30 : 0x10) | step(interval), 0).toString();
    return Octets.parse(
        switch (kind) {
          case MARKER -> "03038CFE 16168CFE" + body + status;
          case MARKER_BASIC -> "03038CFE 14168CFE" + body;
          case MARKER_OLD -> "020104 03030018 16FF9A01" + body + status;
          case MARKER_OLD_BASIC -> "020104 03030018 14FF0501" + body;
          default -> new Payloads(values).sensor(kind);
        });
  }

  /**
   * Returns the n for which 10 * 2^n ms is nearest; of two, the longer, so that the marker is never
   * overdue for it.
   */
  private static int step(Duration interval) {
    return IntStream.iterate(10, n -> n >= 0, n -> n - 1)
        .boxed()
        .min(Comparator.comparingLong(n -> Math.abs((10L << n) - interval.toMillis())))
        .orElseThrow();
  }

  private String sensor(BleDevice.Kind kind) {
    String temperature = field(Measure.TEMPERATURE, 100, 2);
    String humidity = field(Measure.HUMIDITY, 100, 2);
    String pressure = field(Measure.PRESSURE, 100, 3);
    return switch (kind) {
      case ONSEMI_V3 ->
          "020104 1B21 84DBD4B5AD8DE184BB5E35ECD189AC53"
              + temperature
              + humidity
              + pressure
              + "03 0000";
      case ONSEMI_V5 ->
          "020104 1B21 8B380D0C61118C9BE95C9298092331F0 00"
              + temperature
              + humidity
              + pressure
              + field(Measure.ILLUMINANCE, 1, 2);
      // Sample 0 at 6 Hz and 8 g, level.
      case ONSEMI_MOTION ->
          "1E21 203606DCE9DCB3B7745559262EE12305 00 00 68 0000 0000"
              + field(Measure.ACCELERATION, 32768 / (8 * 9.81), 2)
              + "0000007F";
      // Firmware 1.0.0, idle.
      case ONSEMI_TAG ->
          "020104 1B21 5F125E5611FA16A63756B7213BE0C5ED 00 1000 00"
              + temperature
              + pressure
              + Bytes.lowFirst(
                  Math.round((values.applyAsDouble(Measure.VOLTAGE) * 1000 - 1009) / 9), 1);
      default ->
          "020104 05166E2A"
              + temperature
              + "05166F2A"
              + humidity
              + "04160F18"
              + field(Measure.BATTERY, 1, 1);
    };
  }

  private String field(Measure measure, double scale, int length) {
    return Bytes.lowFirst(Math.round(values.applyAsDouble(measure) * scale), length).toString();
  }
}
