package org.nifuda.bleformat.gatt;

import java.util.LinkedHashMap;
import java.util.Map;

/** Fields as tests write them: {@code name=text; name=text}. */
final class Fields {
  private Fields() {}

  static Map<String, String> of(String pairs) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String pair : pairs == null ? new String[0] : pairs.split("; ", -1)) {
      String[] sides = pair.split("=", 2);
      fields.put(sides[0], sides[1]);
    }
    return fields;
  }
}
