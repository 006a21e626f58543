package org.nifuda.emulator.internal.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nifuda.emulator.internal.Names;

/** A mapping whose keys have been checked against those that it may have. */
final class Keys {
  private final Value mapping;
  private final Map<String, Value> values = new HashMap<>();

  private Keys(Value mapping) {
    this.mapping = mapping;
  }

  /** Checks a mapping against key names that are separated by spaces. */
  static Keys of(Value value, String valid) {
    List<String> names = List.of(valid.split(" ", -1));
    Keys keys = new Keys(value);
    Set<String> seen = new HashSet<>();
    for (Value.Entry entry : entries(value, valid)) {
      if (!names.contains(entry.key())) {
        throw entry.place().error(Names.unknown("key", entry.key(), names));
      }
      if (!seen.add(entry.key())) {
        throw entry.place().error("the key '" + entry.key() + "' is there twice");
      }
      entry.value().ifPresent(present -> keys.values.put(entry.key(), present));
    }
    return keys;
  }

  /** Returns the value of the one key that decides which others are valid. */
  static Value leading(Value value, String key) {
    return first(value, key).orElseThrow(() -> missing(value, key));
  }

  /** Returns the value of a key, before the others have been checked. */
  static Optional<Value> first(Value value, String key) {
    return entries(value, key).stream()
        .filter(entry -> entry.key().equals(key))
        .flatMap(entry -> entry.value().stream())
        .findFirst();
  }

  Optional<Value> optional(String key) {
    return Optional.ofNullable(values.get(key));
  }

  Value required(String key) {
    return optional(key).orElseThrow(() -> missing(mapping, key));
  }

  List<Value> list(String key) {
    return optional(key).map(Value::list).orElse(List.of());
  }

  boolean flag(String key) {
    return optional(key).map(Value::bool).orElse(false);
  }

  void refuseBoth(String one, String other) {
    if (values.containsKey(one) && values.containsKey(other)) {
      throw required(other).error("give either '" + one + "' or '" + other + "'");
    }
  }

  private static List<Value.Entry> entries(Value value, String keys) {
    if (value instanceof Value.Mapping mapping) {
      return mapping.entries();
    }
    throw value.error("expected 'key: value' pairs (" + keys.replace(" ", ", ") + ")");
  }

  private static IllegalArgumentException missing(Value mapping, String key) {
    return mapping.error(
        "'" + key + "' is missing" + (key.equals("version") ? "; start with 'version: 1'" : ""));
  }
}
