package org.nifuda.app.site;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.warehouse.internal.settings.Zones;

/** {@code readers}. */
final class ReadersSection {
  private ReadersSection() {}

  static List<Site.Reader> read(Setting setting) {
    List<Site.Reader> readers = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<String> targets = new HashSet<>();
    for (Setting entry : setting.list("a reader")) {
      Keys keys = entry.keys("name", "address", "zone", "zones", "watch", "lamps");
      String name = keys.require("name").name();
      Setting address = keys.require("address");
      ReaderAddress parsed = address.as(ReadersSection::address);
      if (!names.add(name)) {
        throw keys.require("name").error("another reader is called " + name);
      } else if (!targets.add(parsed.scheme() + ":" + parsed.target())) {
        throw address.error("another reader has this address, and a reader takes one client");
      }
      Zones zones = zones(keys, name);
      requireInUse(zones, parsed, address);
      readers.add(
          new Site.Reader(
              name,
              address.text(),
              keys.optional("lamps").map(ReadersSection::lamps).orElse(Map.of()),
              zones));
    }
    if (readers.isEmpty()) {
      throw setting.error("readers needs at least one reader");
    }
    return List.copyOf(readers);
  }

  private static ReaderAddress address(String text) {
    ReaderAddress address = ReaderAddress.parse(text);
    ReaderDriver.of(address).check(address);
    return address;
  }

  private static Zones zones(Keys keys, String reader) {
    if (!keys.optional("watch").map(Setting::isTrue).orElse(true)) {
      keys.refuse("has no use with watch: false; leave one of them out", "zone", "zones");
      return Zones.NONE;
    }
    Optional<String> zone = keys.optional("zone").map(Setting::name);
    return keys.optional("zones")
        .map(it -> new Zones(byAntenna(it), zone.orElse(null)))
        .orElse(Zones.of(zone.orElse(reader)));
  }

  private static void requireInUse(Zones zones, ReaderAddress parsed, Setting address) {
    String used = parsed.options().get("antennas");
    if (used == null) {
      return;
    }
    List<String> ports = List.of(used.split("\\D+0*", -1));
    for (int antenna : zones.byAntenna().keySet()) {
      if (!ports.contains(String.valueOf(antenna))) {
        throw address.error(
            "antennas leaves out antenna "
                + antenna
                + ", so nothing would be heard in "
                + zones.at(antenna));
      }
    }
  }

  private static Map<Integer, String> byAntenna(Setting setting) {
    String form = "antennas with their zones, as in { 1: inside, 2: outside }";
    Map<Integer, String> zones = new HashMap<>();
    setting
        .pairs(form)
        .forEach(
            (antenna, zone) -> {
              if (!antenna.matches("[1-9]\\d{0,4}") || Integer.parseInt(antenna) > 0xFFFF) {
                throw zone.error("zones takes " + form + "; antennas count from 1");
              }
              zones.put(Integer.valueOf(antenna), zone.name());
            });
    if (zones.isEmpty()) {
      throw setting.error("zones takes " + form);
    }
    return Map.copyOf(zones);
  }

  private static Map<Site.Lamp, Integer> lamps(Setting setting) {
    Map<Site.Lamp, Integer> ports = new EnumMap<>(Site.Lamp.class);
    setting
        .keys("busy", "done", "fault")
        .values()
        .forEach(
            (name, value) -> {
              int port = value.number(1, 0xFFFF);
              if (ports.containsValue(port)) {
                throw value.error("another lamp is on port " + port);
              }
              ports.put(Site.Lamp.valueOf(name.toUpperCase(Locale.ROOT)), port);
            });
    return Map.copyOf(ports);
  }
}
