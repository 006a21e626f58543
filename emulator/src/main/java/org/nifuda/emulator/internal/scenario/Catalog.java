package org.nifuda.emulator.internal.scenario;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.Names;

/** The tags that scenarios and requests can speak of, in a field or not, by name or by TID. */
public final class Catalog {
  /** Well clear of the small serial numbers that people pick, and within any chip's 32 bits. */
  private static final long FIRST_SERIAL = 0x1000_0001;

  private final Map<String, List<Gen2Tag>> groups = new HashMap<>();
  private final Map<Gen2Tag, Optional<String>> names = new LinkedHashMap<>();

  /** Reads an entry of {@code tags}, and remembers its tags. They are in no field yet. */
  public TagGroup define(Value entry, Profile profile) {
    TagGroup group = TagGroup.read(entry, profile, this);
    Optional<String> name = group.name().map(Value::text);
    if (name.isPresent() && groups.putIfAbsent(name.get(), group.tags()) != null) {
      throw group.name().orElseThrow().error("'" + Names.shorten(name.get()) + "' is taken");
    }
    group.tags().forEach(tag -> names.put(tag, name));
    return group;
  }

  /** Takes in the tags that Java code has put in the emulator's fields. */
  public void adopt(LlrpEmulator emulator) {
    for (int antenna = 1; antenna <= emulator.profile().antennas(); antenna++) {
      emulator.field(antenna).tags().forEach(tag -> names.putIfAbsent(tag, Optional.empty()));
    }
  }

  public List<Gen2Tag> all() {
    return List.copyOf(names.keySet());
  }

  public Optional<String> nameOf(Gen2Tag tag) {
    return names.getOrDefault(tag, Optional.empty());
  }

  /**
   * Returns the tags of a name, or else of a TID.
   *
   * @throws IllegalArgumentException if there are none
   */
  public List<Gen2Tag> find(String nameOrTid) {
    List<Gen2Tag> named = groups.get(nameOrTid);
    if (named != null) {
      return named;
    }
    List<Gen2Tag> found =
        names.keySet().stream()
            .filter(tag -> tag.tid().toString().equalsIgnoreCase(nameOrTid))
            .toList();
    if (found.isEmpty()) {
      String hint =
          groups.isEmpty()
              ? ""
              : "; the nearest name is '" + Names.nearest(nameOrTid, groups.keySet()) + "'";
      throw new IllegalArgumentException(
          "no tag has the name or TID '" + Names.shorten(nameOrTid) + "'" + hint);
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
