package org.nifuda.app.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nifuda.reader.internal.SmallFiles;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.Sensor;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;

/** Reads a site file. Its paths are taken from its own folder. */
public final class SiteFile {
  private static final int VERSION = 1;
  private static final int LONGEST = 1_000_000;

  private SiteFile() {}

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
    Setting.Source source = new Setting.Source(file, environment);
    return site(Setting.parse(source, text), source.folder(), file);
  }

  /** Returns the file's JSON Schema. */
  public static String schema() throws IOException {
    try (InputStream in = SiteFile.class.getResourceAsStream("site.schema.json")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static Site site(Setting root, Path folder, Path file) {
    // First, since a later version may have keys that this one lacks.
    Setting version = root.pairs("keys such as readers and outputs").get("version");
    if (version != null && version.number(1, 9999) != VERSION) {
      throw version.error("this release reads version " + VERSION + " only; use a later Nifuda");
    }
    Keys keys =
        root.keys(
            "version",
            "data",
            "ledger",
            "http",
            "readers",
            "presence",
            "portals",
            "journal",
            "outputs",
            "sensors");
    Path data = keys.optional("data").map(Setting::path).orElse(folder.resolve("data"));
    List<Site.Reader> readers = ReadersSection.read(keys.require("readers"));
    String ledger =
        keys.optional("ledger").map(SiteFile::ledger).orElse(data.resolve("ledger.db").toString());
    List<Path> taken =
        List.of(
            file, data.resolve("journal.db"), ledger.startsWith("jdbc:") ? file : Path.of(ledger));
    return new Site(
        data,
        ledger,
        keys.optional("http").map(HttpSection::read).orElse(HttpSection.USUAL),
        readers,
        warehouse(keys, readers, data, taken));
  }

  private static String ledger(Setting setting) {
    return setting.text().matches("(?is)jdbc:.*|\\w+://.*")
        ? setting.matching("jdbc:postgresql:.+", "a file, or jdbc:postgresql://host/database")
        : setting.path().toString();
  }

  private static WarehouseSettings warehouse(
      Keys keys, List<Site.Reader> readers, Path data, List<Path> taken) {
    List<Sensor> sensors = SensorsSection.read(keys.list("sensors", "a sensor"));
    List<String> watched =
        readers.stream().flatMap(it -> it.zones().all().stream()).distinct().toList();
    List<String> zones =
        Stream.concat(
                watched.stream(), sensors.stream().flatMap(it -> Stream.ofNullable(it.zone())))
            .distinct()
            .toList();
    return new WarehouseSettings(
        keys.optional("presence").map(PresenceSection::read).orElse(PresenceSettings.USUAL),
        PortalsSection.read(keys.list("portals", "a portal"), readers, watched),
        keys.optional("journal").map(JournalSection::read).orElse(JournalSettings.USUAL),
        OutputsSection.read(
            keys.list("outputs", "an output"), new Destinations(zones, data, taken)),
        sensors);
  }
}
