package org.nifuda.reader.internal.ble.bluez;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/** A dictionary from the bus. A value of an unexpected type counts as absent. */
record Props(Map<String, Object> values) {
  static Props of(@Nullable Object value) {
    Map<String, Object> values = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, entry) -> values.put(key.toString(), entry));
    }
    return new Props(values);
  }

  /** Within a variant, dbus-java gives an array of octets as a list. */
  static Octets octets(@Nullable Object value) {
    if (value instanceof List<?> list) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      list.forEach(octet -> out.write(octet instanceof Number number ? number.intValue() : 0));
      return Octets.of(out.toByteArray());
    }
    return value instanceof Octets octets ? octets : Octets.EMPTY;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  boolean is(String name) {
    return values.get(name) instanceof Boolean flag && flag;
  }

  String text(String name) {
    return values.get(name) instanceof String text ? text : "";
  }

  @Nullable Integer number(String name) {
    return values.get(name) instanceof Number number ? number.intValue() : null;
  }

  List<String> texts(String name) {
    return values.get(name) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of();
  }

  Props nested(String name) {
    return of(values.get(name));
  }
}
