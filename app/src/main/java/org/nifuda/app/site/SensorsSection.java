package org.nifuda.app.site;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.settings.Sensor;

/** {@code sensors}. */
final class SensorsSection {
  private static final Duration USUAL_EVERY = Duration.ofMinutes(1);

  private SensorsSection() {}

  static List<Sensor> read(List<Setting> entries) {
    List<Sensor> sensors = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<String> addresses = new HashSet<>();
    for (Setting entry : entries) {
      Keys keys = entry.keys("name", "address", "ucode", "zone", "every", "limits");
      Sensor sensor =
          new Sensor(
              keys.require("name").name(),
              address(keys.require("address")),
              keys.optional("ucode").map(it -> it.as(Ucode::parse)).orElse(null),
              keys.optional("zone").map(Setting::name).orElse(null),
              keys.optional("every").map(Setting::duration).orElse(USUAL_EVERY),
              keys.optional("limits").map(SensorsSection::limits).orElse(Map.of()));
      if ((sensor.ucode() == null) == (sensor.zone() == null)) {
        throw entry.error("a sensor needs ucode or zone, and not both");
      } else if (!names.add(sensor.name())) {
        throw keys.require("name").error("another sensor is called " + sensor.name());
      } else if (!addresses.add(sensor.address())) {
        throw keys.require("address").error("another sensor has this address");
      }
      sensors.add(sensor);
    }
    return List.copyOf(sensors);
  }

  private static String address(Setting setting) {
    return setting.as(text -> DeviceAddress.parse(text, false)).toString();
  }

  private static Map<Quantity, Sensor.Limits> limits(Setting setting) {
    Keys keys = setting.keys(Stream.of(Quantity.values()).map(EventJson::word).toList());
    Map<Quantity, Sensor.Limits> limits = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      keys.optional(EventJson.word(quantity))
          .ifPresent(it -> limits.put(quantity, range(it, quantity)));
    }
    return Map.copyOf(limits);
  }

  private static Sensor.Limits range(Setting setting, Quantity quantity) {
    Keys keys = setting.keys("min", "max");
    BigDecimal min = keys.optional("min").map(it -> decimal(it, quantity)).orElse(null);
    BigDecimal max = keys.optional("max").map(it -> decimal(it, quantity)).orElse(null);
    if (min == null && max == null) {
      throw setting.error(setting.key() + " needs min, max or both");
    } else if (min != null && max != null && min.compareTo(max) > 0) {
      throw setting.error("min is above max");
    }
    return new Sensor.Limits(min, max);
  }

  private static BigDecimal decimal(Setting setting, Quantity quantity) {
    return new BigDecimal(
        setting.matching(
            "[+-]?\\d{1,12}(\\.\\d{1,12})?",
            "a number such as -2.5, in " + quantity.unit() + " but without the unit"));
  }
}
