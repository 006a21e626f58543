package org.nifuda.app.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.Beacon;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.bleformat.internal.AdEncoder;
import org.nifuda.reader.Quantity;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Readings;

/** The rows of {@code ble decode} and {@code ble scan}. */
public final class AdvertisementRows {
  /** For {@link #of}. */
  public static final Columns COLUMNS =
      Columns.of(
          "time address rssi pdu holds",
          "status ucode address addressType rssi time pdu name readings holds hex detail");

  /** For {@link #structures}, which only a table shows. */
  public static final Columns STRUCTURE_COLUMNS =
      Columns.of("offset type kind value", "offset type kind value");

  private AdvertisementRows() {}

  /**
   * Returns one row for the whole advertisement.
   *
   * @param asSent whether the structures are a packet's, and so have offsets and octets
   * @param fault what is wrong with the packet around them
   */
  public static Row of(Advertisement heard, boolean asSent, @Nullable String fault) {
    AdvertisingData data = heard.data();
    List<Beacon> beacons = data.beacons();
    List<Row> structures = structures(data, asSent);
    List<String> faults = new ArrayList<>(fault == null ? List.of() : List.of(fault));
    Row row = Rows.status("ok");
    String name = null;
    for (int i = 0; i < structures.size(); i++) {
      AdStructure structure = data.structures().get(i);
      if (structure instanceof AdStructure.Malformed malformed) {
        faults.add(malformed.detail());
      } else if (Beacon.in(structure).orElse(null) instanceof Beacon.Malformed broken) {
        faults.add(
            (asSent ? "octet " + structures.get(i).text("offset") + ": " : "") + broken.reason());
      } else if (structure instanceof AdStructure.LocalName local) {
        name = local.name();
      }
    }
    DeviceAddress address = heard.address();
    String holds = holds(structures);
    return row.with("status", faults.isEmpty() ? "ok" : "malformed")
        .with(
            "ucode",
            beacons.stream()
                .filter(UcodeMarker.class::isInstance)
                .map(it -> ((UcodeMarker) it).ucode())
                .findFirst()
                .orElse(null))
        .with("address", address)
        .with("addressType", address == null ? null : address.random() ? "random" : "public")
        .with("rssi", heard.rssi())
        .with("time", heard.time())
        .with("pdu", heard.pdu())
        .with("name", name)
        .with("readings", readings(Readings.of(data, beacons)))
        .with("holds", holds.isEmpty() ? null : holds)
        .with("hex", asSent ? data.encode() : null)
        .with("structures", structures)
        .with("detail", faults.isEmpty() ? null : String.join("; ", faults));
  }

  /** Returns one row for each structure. */
  public static List<Row> structures(AdvertisingData data, boolean asSent) {
    List<Row> rows = new ArrayList<>();
    int offset = 0;
    for (AdStructure structure : data.structures()) {
      rows.add(StructureRows.of(structure).with("offset", asSent ? offset : null));
      offset += asSent ? AdEncoder.encode(structure).length() : 0;
    }
    return rows;
  }

  /** A line has no room for flags and the like. */
  private static String holds(List<Row> structures) {
    return structures.stream()
        .filter(row -> row.text("kind").matches("name|.*-data|malformed"))
        .map(
            row ->
                (row.text("kind").equals("manufacturer-data") && row.text("format").isEmpty()
                        ? "company "
                        : "")
                    + row.text("value"))
        .collect(Collectors.joining(" | "));
  }

  private static Row.@Nullable Nested readings(Map<Quantity, BigDecimal> readings) {
    Row values = new Row();
    Row units = new Row();
    readings.forEach(
        (quantity, value) -> {
          values.with(Rows.word(quantity), value);
          units.with(Rows.word(quantity), quantity.unit());
        });
    return readings.isEmpty() ? null : new Row.Nested(values, BeaconRows.text(values, units));
  }
}
