package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.http.Preflight;
import org.nifuda.app.http.Tokens;
import org.nifuda.app.site.Site;
import org.nifuda.app.site.SiteFile;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.nifuda.warehouse.internal.settings.Portal;
import org.nifuda.warehouse.internal.settings.Sensor;
import picocli.CommandLine.Option;

/** What {@code nifuda serve} can do instead of serving. */
final class ServeInstead {
  @Option(
      names = "--check",
      description = "Check the site file and end, touching no reader, receiver or data.")
  private boolean check;

  // As a help option, it needs no site file.
  @Option(names = "--schema", help = true, description = "Print the site file's JSON Schema.")
  private boolean schema;

  boolean isAsked() {
    return check || schema;
  }

  int run(Terminal terminal, Path file) throws IOException {
    if (schema && check) {
      throw new IllegalArgumentException("give --check or --schema, not both");
    } else if (schema) {
      terminal.print(SiteFile.schema().strip());
      return ExitStatus.DONE;
    }
    Site site = SiteFile.read(file, terminal::variable);
    Preflight.check(site.http(), Tokens.from(terminal::secret));
    LedgerOption.password(terminal);
    terminal.print(file + " is valid.");
    for (Site.Reader reader : site.readers()) {
      List<String> zones = reader.zones().all();
      terminal.print(
          "reader %s: %s"
              .formatted(
                  reader.name(), zones.isEmpty() ? "not watched" : String.join(", ", zones)));
    }
    for (Portal portal : site.warehouse().portals()) {
      terminal.print(
          "portal %s: in from %s to %s"
              .formatted(portal.name(), portal.outside(), portal.inside()));
    }
    for (OutputSettings output : site.warehouse().outputs()) {
      terminal.print("output %s: %s".formatted(output.name(), output.destination().where()));
    }
    for (Sensor sensor : site.warehouse().sensors()) {
      terminal.print(
          "sensor %s: %s"
              .formatted(
                  sensor.name(),
                  sensor.zone() == null ? "on " + sensor.ucode() : "in " + sensor.zone()));
    }
    return ExitStatus.DONE;
  }
}
