package org.nifuda.app.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.file.FileDestination;
import org.nifuda.warehouse.internal.settings.OutputSettings;

/** {@code outputs}: what they all have, and their names. */
final class OutputsSection {
  private static final Set<EventType> ALL = Set.of(EventType.values());

  private OutputsSection() {}

  static List<OutputSettings> read(List<Setting> entries, Destinations destinations) {
    List<Keys> all = entries.stream().map(OutputsSection::keys).toList();
    List<String> wishes = all.stream().map(OutputsSection::wish).toList();
    List<String> placed = all.stream().map(it -> derived(it, "")).toList();
    List<OutputSettings> outputs = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<Destination> files = new HashSet<>();
    for (int i = 0; i < all.size(); i++) {
      Keys keys = all.get(i);
      Set<EventType> events = keys.optional("events").map(OutputsSection::events).orElse(ALL);
      String name = wishes.get(i);
      if (keys.optional("name").isEmpty() && Collections.frequency(wishes, name) > 1) {
        name =
            Collections.frequency(placed, placed.get(i)) == 1
                ? placed.get(i)
                : derived(keys, events.stream().map(EventType::word).sorted().toList().toString());
      }
      if (!names.add(name)) {
        throw keys.optional("name")
            .map(it -> it.error("another output is called " + it.name()))
            .orElse(keys.parent().error("another output is the same; give each a name"));
      }
      Destination destination = destinations.read(keys, name);
      if (destination instanceof FileDestination && !files.add(destination)) {
        throw keys.require("path").error("another output writes this file");
      }
      outputs.add(new OutputSettings(name, events, destination));
    }
    return List.copyOf(outputs);
  }

  private static Keys keys(Setting entry) {
    Map<String, Setting> given = entry.pairs("keys, as in { type: webhook, url: ... }");
    List<String> known = new ArrayList<>(List.of("type", "name", "events"));
    if (!given.containsKey("type")) {
      for (Setting other : given.values()) {
        if (other.key().startsWith("type:")
            || Nearest.of(other.key(), List.of("type")).isPresent()) {
          throw entry.unknown(other, known, "It needs type");
        }
      }
    }
    String type = new Keys(entry, given).require("type").oneOf(Destinations.TYPES);
    known.addAll(Destinations.keysOf(type));
    if (type.equals("hub")) {
      // A hub that misses a departure would keep the item for ever.
      known.remove("events");
    }
    return entry.keys(known);
  }

  private static String wish(Keys keys) {
    return keys.optional("name").orElse(keys.require("type")).name();
  }

  /**
   * Returns a name from where an output leads. Variables stand for themselves and a URL's user is
   * left out, so that a new secret does not make a new name.
   */
  private static String derived(Keys keys, String more) {
    String place =
        Stream.of("url", "path", "brokers", "topic")
            .flatMap(it -> keys.optional(it).stream())
            .flatMap(it -> it.oneOrMore(it.key()).stream().map(Setting::written).sorted())
            .map(it -> it.replaceFirst("://[^/]*@", "://"))
            .collect(Collectors.joining("\n"));
    return keys.require("type").text() + "-" + Destinations.digest(place + more).substring(0, 8);
  }

  private static Set<EventType> events(Setting setting) {
    return setting.oneOrMore("an event").stream()
        .map(it -> it.oneOf(EventType.values(), EventType::word))
        .collect(Collectors.toUnmodifiableSet());
  }
}
