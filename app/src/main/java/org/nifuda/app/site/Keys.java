package org.nifuda.app.site;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys of a mapping, which are all known ones. */
record Keys(Setting parent, Map<String, Setting> values) {
  Optional<Setting> optional(String name) {
    return Optional.ofNullable(values.get(name));
  }

  Setting require(String name) {
    return optional(name).orElseThrow(() -> parent.error(parent.key() + " needs " + name));
  }

  /** Returns a list's elements, which errors call {@code each}; none if the key is not given. */
  List<Setting> list(String name, String each) {
    return optional(name).map(it -> it.list(each)).orElse(List.of());
  }

  /** Refuses the first of these keys that is given. */
  void refuse(String reason, String... names) {
    for (String name : names) {
      if (values.containsKey(name)) {
        throw require(name).error(name + " " + reason);
      }
    }
  }
}
