package org.nifuda.commissioning;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The thing that a ucode is for, as a list describes it.
 *
 * @param name what a person calls it; empty if the list has nothing but ucodes
 * @param fields its cells by heading, in the list's order, the name's among them
 */
public record Item(String name, Map<String, String> fields) {
  /** Copies the cells, and leaves the empty ones out. */
  public Item {
    Map<String, String> kept = new LinkedHashMap<>(fields);
    kept.values().removeIf(String::isEmpty);
    fields = Collections.unmodifiableMap(kept);
  }
}
