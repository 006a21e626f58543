package org.nifuda.app.console;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.OnsemiFrame;
import org.nifuda.bleformat.UcodeMarker;

/** Adds the fields of a marker or a sensor frame to its structure's row. */
final class BeaconRows {
  private final Row values = new Row();
  private final Row units = new Row();

  private BeaconRows() {}

  static void add(Row row, Beacon beacon) {
    BeaconRows fields = new BeaconRows();
    String format = fields.read(beacon);
    row.with("value", format + ": " + text(fields.values, fields.units))
        .with("format", format)
        .with("values", fields.values)
        .with("units", fields.units);
  }

  /** Returns such text as {@code temperature=4.00 °C; humidity=85.00 %}. */
  static String text(Row values, Row units) {
    return values.values().keySet().stream()
        .map(name -> (name + "=" + values.text(name) + " " + units.text(name)).strip())
        .collect(Collectors.joining("; "));
  }

  static BigDecimal shortest(BigDecimal number) {
    return new BigDecimal(number.stripTrailingZeros().toPlainString());
  }

  /** Returns the format's name. */
  private String read(Beacon beacon) {
    if (beacon instanceof UcodeMarker marker) {
      values.with("ucode", marker.ucode());
      UcodeMarker.Status status = marker.status();
      if (status != null) {
        values.with("lowBattery", status.lowBattery());
        put("interval", (int) status.interval().toMillis(), "ms")
            .put("sendPower", status.sendPower(), "dBm");
      }
      return marker.form() == UcodeMarker.Form.SERVICE_DATA ? "ucode-marker" : "old-ucode-marker";
    } else if (beacon instanceof OnsemiFrame.EnvironmentalV3 v3) {
      put("temperature", v3.temperature(), "°C")
          .put("humidity", v3.humidity(), "%")
          .put("pressure", v3.pressure(), "Pa")
          .put("tiltX", v3.tiltX(), "°")
          .put("tiltY", v3.tiltY(), "°");
      values.with("version", v3.version());
      return "onsemi-v3";
    } else if (beacon instanceof OnsemiFrame.EnvironmentalV5 v5) {
      put("temperature", v5.temperature(), "°C")
          .put("humidity", v5.humidity(), "%")
          .put("pressure", v5.pressure(), "Pa")
          .put("illuminance", v5.illuminance(), "lx");
      return "onsemi-v5";
    } else if (beacon instanceof OnsemiFrame.Motion motion) {
      values.with("index", motion.index());
      // Eight places, as the manual prints them: far finer than a step.
      put("sampleRate", motion.sampleRate(), "Hz")
          .put("range", motion.range(), "g")
          .put(
              "acceleration",
              motion.acceleration().stream()
                  .map(part -> shortest(part.setScale(8, RoundingMode.HALF_UP)))
                  .toList(),
              "m/s²");
      values.with("orientation", motion.orientation().stream().map(BeaconRows::shortest).toList());
      return "onsemi-motion";
    }
    OnsemiFrame.Tag tag = (OnsemiFrame.Tag) beacon;
    values
        .with("firmware", tag.firmware())
        .with("state", tag.state() > 1 ? "reserved" : tag.state() == 1 ? "triggered" : "default")
        .with("motionCount", tag.motionCount())
        .with("buttonCount", tag.buttonCount());
    put("temperature", tag.temperature(), "°C")
        .put("pressure", tag.pressure(), "Pa")
        .put("voltage", tag.voltage(), "V");
    return "onsemi-tag";
  }

  private BeaconRows put(String name, @Nullable Object value, String unit) {
    values.with(name, value);
    units.with(name, value == null ? null : unit);
    return this;
  }
}
