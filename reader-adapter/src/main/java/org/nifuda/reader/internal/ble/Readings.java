package org.nifuda.reader.internal.ble;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.OnsemiFrame;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.Field;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Octets;

/** What sensors measure, from their frames and from GATT values that are sent as service data. */
public final class Readings {
  private static final Map<Integer, Quantity> CHARACTERISTICS =
      new TreeMap<>(
          Map.of(
              0x2A19, Quantity.BATTERY,
              0x2A1C, Quantity.TEMPERATURE,
              0x2A1E, Quantity.TEMPERATURE,
              0x2A6D, Quantity.PRESSURE,
              0x2A6E, Quantity.TEMPERATURE,
              0x2A6F, Quantity.HUMIDITY,
              0x2AFB, Quantity.ILLUMINANCE,
              0x2B0D, Quantity.TEMPERATURE,
              0x2B18, Quantity.VOLTAGE));
  // Battery and Health Thermometer have one measurement each. Not Environmental Sensing, 181A,
  // under which each maker sends a layout of its own.
  private static final Map<Integer, Integer> SERVICES = Map.of(0x180F, 0x2A19, 0x1809, 0x2A1C);

  private Readings() {}

  /** Returns the characteristic whose value service data with this UUID holds, if any. */
  public static Optional<Characteristic> keyedBy(UUID uuid) {
    int alias = Uuids.bits(uuid) == 16 ? (int) Uuids.alias(uuid) : 0;
    return Characteristic.of(SERVICES.getOrDefault(alias, alias));
  }

  /** Reads the UUID or name of a characteristic that gives a reading. */
  public static UUID characteristic(String text) {
    Characteristic characteristic = Characteristic.parse(text);
    if (!CHARACTERISTICS.containsKey(characteristic.uuid())) {
      throw new IllegalArgumentException(
          characteristic.name()
              + " gives no reading; these do: "
              + CHARACTERISTICS.keySet().stream()
                  .map("%04X"::formatted)
                  .collect(Collectors.joining(", ")));
    }
    return Uuids.of(characteristic.uuid());
  }

  /** Returns the readings in advertising data. */
  public static Map<Quantity, BigDecimal> of(AdvertisingData data, List<Beacon> beacons) {
    Map<Quantity, BigDecimal> readings = new EnumMap<>(Quantity.class);
    for (AdStructure structure : data.structures()) {
      if (structure instanceof AdStructure.ServiceData service) {
        keyedBy(service.uuid()).ifPresent(known -> add(readings, known, service.data()));
      }
    }
    beacons.forEach(beacon -> add(readings, beacon));
    return readings;
  }

  /** A value that does not conform may be a maker's own layout, so it is no reading. */
  private static void add(
      Map<Quantity, BigDecimal> readings, Characteristic characteristic, Octets octets) {
    Quantity quantity = CHARACTERISTICS.get(characteristic.uuid());
    if (quantity == null) {
      return;
    }
    GattValue value = characteristic.decode(octets);
    if (value.fault().isEmpty() && value.warnings().isEmpty()) {
      for (Field field : value.fields()) {
        if (field.unit().equals(quantity.unit())) {
          put(readings, quantity, field.number().orElse(null));
        } else if (field.unit().equals("°F")) {
          put(readings, quantity, field.number().map(Readings::celsius).orElse(null));
        }
      }
    }
  }

  private static BigDecimal celsius(BigDecimal fahrenheit) {
    return fahrenheit
        .subtract(BigDecimal.valueOf(32))
        .divide(new BigDecimal("1.8"), 2, RoundingMode.HALF_EVEN);
  }

  private static void add(Map<Quantity, BigDecimal> readings, Beacon beacon) {
    if (beacon instanceof OnsemiFrame.EnvironmentalV3 frame) {
      put(readings, Quantity.TEMPERATURE, frame.temperature());
      put(readings, Quantity.HUMIDITY, frame.humidity());
      put(readings, Quantity.PRESSURE, frame.pressure());
    } else if (beacon instanceof OnsemiFrame.EnvironmentalV5 frame) {
      Integer illuminance = frame.illuminance();
      put(readings, Quantity.TEMPERATURE, frame.temperature());
      put(readings, Quantity.HUMIDITY, frame.humidity());
      put(readings, Quantity.PRESSURE, frame.pressure());
      put(
          readings,
          Quantity.ILLUMINANCE,
          illuminance == null ? null : BigDecimal.valueOf(illuminance));
    } else if (beacon instanceof OnsemiFrame.Motion frame) {
      BigDecimal squares =
          frame.acceleration().stream()
              .map(part -> part.pow(2))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      put(
          readings,
          Quantity.ACCELERATION,
          squares.sqrt(MathContext.DECIMAL64).setScale(3, RoundingMode.HALF_EVEN));
    } else if (beacon instanceof OnsemiFrame.Tag frame) {
      put(readings, Quantity.TEMPERATURE, frame.temperature());
      put(readings, Quantity.PRESSURE, frame.pressure());
      put(readings, Quantity.VOLTAGE, frame.voltage());
    }
  }

  private static void put(
      Map<Quantity, BigDecimal> readings, Quantity quantity, @Nullable BigDecimal value) {
    if (value != null) {
      readings.put(quantity, value);
    }
  }
}
