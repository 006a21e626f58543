package org.nifuda.app.console;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.reader.internal.ble.Readings;
import org.nifuda.tagformat.Octets;

/** Turns an AD structure into a row: its fields for a script, and a {@code value} for a person. */
final class StructureRows {
  private static final List<String> FLAGS =
      List.of(
          "limited discoverable",
          "general discoverable",
          "no BR/EDR",
          "LE and BR/EDR at once (controller)",
          "LE and BR/EDR at once (host)");
  private static final List<String> OOB_FLAGS =
      List.of(
          "OOB data present",
          "LE supported (host)",
          "LE and BR/EDR at once (host)",
          "random address");
  private static final List<String> PAIRING_VALUES =
      List.of("pairing-hash", "pairing-randomizer", "tk-value");

  private StructureRows() {}

  static Row of(AdStructure it) {
    if (it instanceof AdStructure.Flags flags) {
      return row(it, "flags", bits(flags.bits(), FLAGS)).with("flags", flags.bits());
    } else if (it instanceof AdStructure.ServiceUuids list) {
      return uuids(it, "service-uuids", list.uuids()).with("complete", list.complete());
    } else if (it instanceof AdStructure.Solicitation list) {
      return uuids(it, "solicitation", list.uuids());
    } else if (it instanceof AdStructure.LocalName name) {
      return row(it, "name", name.name()).with("complete", name.complete());
    } else if (it instanceof AdStructure.TxPower power) {
      return row(it, "tx-power", power.dbm() + " dBm").with("dbm", power.dbm());
    } else if (it instanceof AdStructure.ClassOfDevice device) {
      return row(it, "class-of-device", "%06X".formatted(device.bits()));
    } else if (it instanceof AdStructure.PairingValue pairing) {
      return row(it, PAIRING_VALUES.get(it.type() - 0x0E), pairing.value());
    } else if (it instanceof AdStructure.OobFlags flags) {
      return row(it, "oob-flags", bits(flags.bits(), OOB_FLAGS)).with("flags", flags.bits());
    } else if (it instanceof AdStructure.ConnectionInterval range) {
      return row(it, "connection-interval", limit(range.min()) + " to " + limit(range.max()))
          .with("minMs", millis(range.min()))
          .with("maxMs", millis(range.max()));
    } else if (it instanceof AdStructure.Appearance appearance) {
      return row(it, "appearance", "%04X".formatted(appearance.value()));
    } else if (it instanceof AdStructure.ServiceData service) {
      return payload(it, "service-data", "uuid", Uuids.text(service.uuid()), service.data());
    } else if (it instanceof AdStructure.ManufacturerData maker) {
      return payload(
          it, "manufacturer-data", "company", "%04X".formatted(maker.company()), maker.data());
    } else if (it instanceof AdStructure.Malformed malformed) {
      return row(it, "malformed", malformed.reason()).with("data", malformed.octets());
    }
    return row(it, "unknown", ((AdStructure.Unknown) it).data());
  }

  private static Row row(AdStructure structure, String kind, Object value) {
    return new Row()
        .with("type", "%02X".formatted(structure.type()))
        .with("kind", kind)
        .with("value", value.toString());
  }

  private static Row uuids(AdStructure structure, String kind, List<UUID> uuids) {
    List<String> texts = uuids.stream().map(Uuids::text).toList();
    return row(structure, kind, String.join(" ", texts)).with("uuids", texts);
  }

  private static Row payload(
      AdStructure structure, String kind, String keyName, String key, Octets data) {
    Row row = row(structure, kind, key + ": " + data).with(keyName, key).with("data", data);
    Beacon beacon = Beacon.in(structure).orElse(null);
    if (beacon instanceof Beacon.Malformed fault) {
      row.with("value", row.text("value") + " (" + fault.reason() + ")");
    } else if (beacon != null) {
      BeaconRows.add(row, beacon);
    } else if (structure instanceof AdStructure.ServiceData service) {
      Readings.keyedBy(service.uuid()).ifPresent(known -> addValue(row, known, data));
    }
    return row;
  }

  /** What does not fit the characteristic is a maker's own layout, and stays as octets. */
  private static void addValue(Row row, Characteristic characteristic, Octets data) {
    GattValue value = characteristic.decode(data);
    if (value.fault().isEmpty()) {
      Row decoded = GattRows.of(characteristic, data, value);
      row.with("value", row.text("uuid") + ": " + decoded.text("values"));
      Stream.of("characteristic", "values", "units")
          .forEach(name -> row.with(name, decoded.values().get(name)));
    }
  }

  private static String bits(int bits, List<String> names) {
    return "%02X".formatted(bits)
        + IntStream.range(0, names.size())
            .filter(bit -> (bits >> bit & 1) != 0)
            .mapToObj(names::get)
            .collect(Collectors.joining(", ", bits % (1 << names.size()) == 0 ? "" : ": ", ""));
  }

  private static @Nullable BigDecimal millis(@Nullable Duration time) {
    return time == null ? null : BeaconRows.shortest(BigDecimal.valueOf(time.toNanos(), 6));
  }

  private static String limit(@Nullable Duration time) {
    BigDecimal millis = millis(time);
    return millis == null ? "any" : millis.toPlainString() + " ms";
  }
}
