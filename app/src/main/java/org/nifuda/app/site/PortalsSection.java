package org.nifuda.app.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nifuda.warehouse.internal.settings.Portal;

/** {@code portals}, and the readers that are one by themselves. */
final class PortalsSection {
  private static final String INSIDE = "inside";
  private static final String OUTSIDE = "outside";

  private PortalsSection() {}

  static List<Portal> read(List<Setting> entries, List<Site.Reader> readers, List<String> zones) {
    Map<String, Setting> names = new HashMap<>();
    Set<Set<String>> pairs = new HashSet<>();
    List<Portal> portals = new ArrayList<>();
    for (Setting entry : entries) {
      Keys keys = entry.keys("name", INSIDE, OUTSIDE);
      Setting name = keys.require("name");
      Portal portal =
          new Portal(
              name.name(), zone(keys.require(INSIDE), zones), zone(keys.require(OUTSIDE), zones));
      if (portal.inside().equals(portal.outside())) {
        throw keys.require(OUTSIDE).error("a portal's inside and outside are two zones");
      } else if (names.put(portal.name(), name) != null) {
        throw name.error("another portal is called " + portal.name());
      } else if (!pairs.add(Set.of(portal.inside(), portal.outside()))) {
        throw entry.error("another portal is between these zones; give each door its own");
      }
      portals.add(portal);
    }
    for (Site.Reader reader : readers) {
      if (reader.zones().all().containsAll(List.of(INSIDE, OUTSIDE))
          && !pairs.contains(Set.of(INSIDE, OUTSIDE))) {
        Setting twin = names.get(reader.name());
        if (twin != null) {
          throw twin.error("the reader " + reader.name() + " is a portal of this name already");
        }
        portals.add(new Portal(reader.name(), INSIDE, OUTSIDE));
      }
    }
    return List.copyOf(portals);
  }

  private static String zone(Setting setting, List<String> zones) {
    String zone = setting.name();
    if (!zones.contains(zone)) {
      throw setting.error(
          "no reader watches the zone " + setting.written() + Nearest.hint(zone, zones));
    }
    return zone;
  }
}
