package org.nifuda.bleformat.gatt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A decoded value.
 *
 * @param fields in the order of their octets; after a fault, those that came before it
 * @param warnings what does not conform, and did not stop the decoding
 * @param fault why the value cannot be trusted: it is cut short or too long, or its CRC is wrong
 */
public record GattValue(List<Field> fields, List<String> warnings, Optional<String> fault) {
  /** Copies the lists. */
  public GattValue {
    fields = List.copyOf(fields);
    warnings = List.copyOf(warnings);
  }

  /** Returns the field of this name, if the value has it. */
  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  /** Returns the fields as {@link Characteristic#encode} takes them. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    fields.forEach(field -> texts.put(field.name(), field.text()));
    return texts;
  }
}
