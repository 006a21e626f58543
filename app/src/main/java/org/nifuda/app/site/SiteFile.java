package org.nifuda.app.site;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.reader.internal.SmallFiles;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

/** Reads a site file. Its paths are taken from its own folder. */
public final class SiteFile {
  private static final int VERSION = 1;
  private static final int LONGEST = 1_000_000;
  private static final String HOST =
      "[A-Za-z0-9_.-]{1,253}|[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*";
  private static final String A_HOST = "a host name or an IP address, with no scheme and no port";

  private final Path folder;

  private SiteFile(Path folder) {
    this.folder = folder;
  }

  /**
   * Returns what the file says.
   *
   * @throws IllegalArgumentException with the line, if the file is at fault
   */
  public static Site read(Path file, Function<String, Optional<String>> environment) {
    String text;
    try {
      text = SmallFiles.readText(file, LONGEST);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
    Setting root = Setting.parse(new Setting.Source(file.toString(), environment), text);
    return new SiteFile(file.toAbsolutePath().resolveSibling("")).site(root);
  }

  private Site site(Setting root) {
    Map<String, Setting> keys =
        root.keys(
            List.of("version", "data", "ledger", "http", "readers"),
            List.of("presence", "outputs"));
    Setting version = keys.get("version");
    if (version != null && version.number(1, 9999) != VERSION) {
      throw version.error("this release reads version " + VERSION + " only; use a later Nifuda");
    }
    Path data = optional(keys, "data").map(this::path).orElse(folder.resolve("data"));
    return new Site(
        data,
        optional(keys, "ledger").map(this::ledger).orElse(data.resolve("ledger.db").toString()),
        optional(keys, "http").map(this::http).orElse(Site.Http.onLoopback(Site.Http.USUAL_PORT)),
        readers(root.require(keys, "readers")),
        WarehouseSettings.USUAL);
  }

  private String ledger(Setting setting) {
    return setting.text().matches("(?is)jdbc:.*|\\w+://.*")
        ? setting.matching("jdbc:postgresql:.+", "a file, or jdbc:postgresql://host/database")
        : path(setting).toString();
  }

  private Site.Http http(Setting setting) {
    Map<String, Setting> keys =
        setting.keys(List.of("host", "port", "names", "tls", "uploadLimit"), List.of());
    Site.Http usual = Site.Http.onLoopback(Site.Http.USUAL_PORT);
    return new Site.Http(
        optional(keys, "host").map(SiteFile::host).orElse(usual.host()),
        optional(keys, "port").map(it -> it.number(0, 0xFFFF)).orElse(usual.port()),
        optional(keys, "names").map(it -> it.list("a name")).orElse(List.of()).stream()
            .map(SiteFile::host)
            .toList(),
        optional(keys, "tls").map(this::tls).orElse(null),
        optional(keys, "uploadLimit").map(SiteFile::size).orElse(usual.uploadLimit()));
  }

  private static String host(Setting setting) {
    return setting.matching(HOST, A_HOST).toLowerCase(Locale.ROOT);
  }

  private static long size(Setting setting) {
    String text = setting.matching("(?i)[1-9]\\d{0,5} ?[kmg]b", "a size such as 500kB or 100MB");
    int power = "kmg".indexOf(Character.toLowerCase(text.charAt(text.length() - 2))) + 1;
    return Long.parseLong(text.replaceAll("\\D", "") + "000".repeat(power));
  }

  private Site.Tls tls(Setting setting) {
    Map<String, Setting> keys = setting.keys(List.of("certificate", "key"), List.of());
    return new Site.Tls(
        path(setting.require(keys, "certificate")), path(setting.require(keys, "key")));
  }

  private static List<Site.Reader> readers(Setting setting) {
    List<Site.Reader> readers = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<String> targets = new HashSet<>();
    for (Setting entry : setting.list("a reader")) {
      Map<String, Setting> keys =
          entry.keys(List.of("name", "address", "lamps"), List.of("zone", "zones"));
      Setting name = entry.require(keys, "name");
      Setting address = entry.require(keys, "address");
      // A name is a segment of a URL's path.
      String text =
          name.matching(
              "[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M} ._-]{0,63}",
              "up to 64 letters, digits, spaces, dots, hyphens and underscores");
      ReaderAddress parsed = address.as(SiteFile::address);
      if (!names.add(text)) {
        throw name.error("another reader is called " + text);
      } else if (!targets.add(parsed.scheme() + ":" + parsed.target())) {
        throw address.error("another reader has this address, and a reader takes one client");
      }
      readers.add(
          new Site.Reader(
              text,
              address.text(),
              optional(keys, "lamps").map(SiteFile::lamps).orElse(Map.of()),
              Zones.NONE));
    }
    if (readers.isEmpty()) {
      throw setting.error("readers needs at least one reader");
    }
    return List.copyOf(readers);
  }

  private static ReaderAddress address(String text) {
    ReaderAddress address = ReaderAddress.parse(text);
    List<String> known = new ArrayList<>();
    ServiceLoader.load(ReaderDriver.class).forEach(driver -> known.addAll(driver.schemes()));
    if (!known.contains(address.scheme())) {
      throw new IllegalArgumentException(
          "a reader's address starts with one of " + String.join(", ", known));
    }
    return address;
  }

  private static Map<Site.Lamp, Integer> lamps(Setting setting) {
    Map<Site.Lamp, Integer> ports = new EnumMap<>(Site.Lamp.class);
    setting
        .keys(List.of("busy", "done", "fault"), List.of())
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

  private Path path(Setting setting) {
    return setting.as(text -> folder.resolve(text).normalize());
  }

  private static Optional<Setting> optional(Map<String, Setting> keys, String name) {
    return Optional.ofNullable(keys.get(name));
  }
}
