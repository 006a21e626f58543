package org.nifuda.emulator.internal.scenario;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nifuda.emulator.internal.Names;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.Spelling;

/**
 * The tags that scenarios and requests can speak of, in a field or not, by name or by TID or UID.
 */
public final class Catalog<T> {
  /** Well clear of the small serial numbers that people pick, and within any chip's 32 bits. */
  private static final long FIRST_SERIAL = 0x1000_0001;

  private final String idName;
  private final Function<T, Octets> id;
  private final Map<String, List<T>> groups = new HashMap<>();
  private final Map<T, Optional<String>> names = new LinkedHashMap<>();

  Catalog(String idName, Function<T, Octets> id) {
    this.idName = idName;
    this.id = id;
  }

  /** Remembers the tags of an entry. They are in no field yet. */
  void enter(TagEntry<T> entry) {
    Optional<String> name = entry.keys().optional("name").map(Value::text);
    if (name.isPresent() && groups.putIfAbsent(name.get(), entry.tags()) != null) {
      throw entry.keys().required("name").error("'" + Spelling.shorten(name.get()) + "' is taken");
    }
    entry.tags().forEach(tag -> names.put(tag, name));
  }

  /** Takes in tags that Java code has put in a field. */
  public void adopt(List<T> tags) {
    tags.forEach(tag -> names.putIfAbsent(tag, Optional.empty()));
  }

  public List<T> all() {
    return List.copyOf(names.keySet());
  }

  public Optional<String> nameOf(T tag) {
    return names.getOrDefault(tag, Optional.empty());
  }

  /**
   * Returns the tags of a name, or else of a TID or UID.
   *
   * @throws IllegalArgumentException if there are none
   */
  public List<T> find(String nameOrId) {
    List<T> named = groups.get(nameOrId);
    if (named != null) {
      return named;
    }
    String digits = nameOrId.replace(":", "");
    List<T> found =
        names.keySet().stream()
            .filter(tag -> id.apply(tag).toString().equalsIgnoreCase(digits))
            .toList();
    if (found.isEmpty()) {
      String hint =
          groups.isEmpty()
              ? ""
              : "; the nearest name is '" + Names.nearest(nameOrId, groups.keySet()) + "'";
      throw new IllegalArgumentException(
          "no tag has the name or " + idName + " '" + Spelling.shorten(nameOrId) + "'" + hint);
    }
    return found;
  }

  int size() {
    return names.size();
  }

  long nextSerial() {
    return FIRST_SERIAL + size();
  }
}
