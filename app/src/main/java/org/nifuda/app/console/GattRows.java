package org.nifuda.app.console;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.bleformat.gatt.Field;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.tagformat.Octets;

/** The rows that show a characteristic's value. */
public final class GattRows {
  /** For {@link #of}. */
  public static final Columns COLUMNS =
      Columns.of("status uuid values detail", "status uuid characteristic hex values detail");

  /** For {@link #fields}. */
  public static final Columns FIELD_COLUMNS =
      Columns.of(
          "offset octets field value unit note",
          "status uuid characteristic offset octets field value unit note");

  private GattRows() {}

  /** Returns the row that names a characteristic. */
  public static Row of(Characteristic characteristic) {
    return named(new Row(), characteristic);
  }

  /** Returns one row for the whole value, which is what {@code octets} were decoded to. */
  public static Row of(Characteristic characteristic, Octets octets, GattValue value) {
    Row values = new Row();
    Row units = new Row();
    Row notes = new Row();
    for (Field field : value.fields()) {
      values.with(field.name(), json(field.datum()));
      units.with(field.name(), unlessEmpty(field.unit()));
      notes.with(field.name(), unlessEmpty(field.note()));
    }
    String text =
        value.fields().stream()
            .map(field -> field.name() + "=" + field.text())
            .collect(Collectors.joining("; "));
    String detail =
        Stream.concat(value.fault().stream(), value.warnings().stream())
            .collect(Collectors.joining("; "));
    return headed(characteristic, value)
        .with("hex", octets)
        .with("values", new Row.Nested(values, text))
        .with("units", units)
        .with("notes", notes.values().isEmpty() ? null : notes)
        .with("warnings", value.warnings().isEmpty() ? null : value.warnings())
        .with("detail", unlessEmpty(detail));
  }

  /** Returns one row for each field. */
  public static List<Row> fields(Characteristic characteristic, GattValue value) {
    return value.fields().stream()
        .map(
            field ->
                headed(characteristic, value)
                    .with("offset", field.offset())
                    .with("octets", field.octets())
                    .with("field", field.name())
                    .with("value", new Row.Nested(json(field.datum()), field.datum().toString()))
                    .with("unit", unlessEmpty(field.unit()))
                    .with("note", unlessEmpty(field.note())))
        .toList();
  }

  private static Row headed(Characteristic characteristic, GattValue value) {
    String status = value.fault().isEmpty() ? "ok" : "malformed";
    return named(new Row().with("status", status), characteristic);
  }

  private static Row named(Row row, Characteristic characteristic) {
    return row.with("uuid", "%04X".formatted(characteristic.uuid()))
        .with("characteristic", characteristic.name());
  }

  private static Object json(Datum datum) {
    if (datum instanceof Datum.Quantity quantity) {
      return quantity.value();
    } else if (datum instanceof Datum.Series series) {
      return series.values().stream().map(GattRows::json).toList();
    }
    return datum instanceof Datum.Flag flag ? flag.value() : datum.toString();
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }
}
