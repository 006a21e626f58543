package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.nifuda.app.Logs;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.http.Tokens;
import org.nifuda.app.http.WebServer;
import org.nifuda.app.service.SiteWatch;
import org.nifuda.app.site.Site;
import org.nifuda.app.site.SiteFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nifuda serve}. */
@Command(
    name = "serve",
    description = {
      "Follow a site's items, and serve the pages and the HTTP API.",
      "It prints its URL, and runs until Ctrl-C. To serve other machines it needs"
          + " NIFUDA_OPERATE_TOKEN and NIFUDA_READ_TOKEN."
    },
    footer = {
      "",
      "The least that a site file says:",
      "  readers:",
      "    - { name: desk, address: \"llrp://reader-1\" }"
    })
public final class ServeCommand implements Callable<Integer> {
  private static final Duration LOOK_EVERY = Duration.ofMillis(400);

  private final Terminal terminal;

  @Parameters(paramLabel = "SITE.yaml", description = "The site file; config/sites has examples.")
  private Path file;

  @Mixin private ServeInstead instead;

  /** Creates the command. */
  public ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (instead.isAsked()) {
      return instead.run(terminal, file);
    }
    // systemd's journal has the time already.
    if (terminal.variable("JOURNAL_STREAM").isEmpty()) {
      Logs.stamp();
    }
    SiteWatch watch = new SiteWatch(file, terminal::variable);
    Site site = SiteFile.read(file, terminal::variable);
    Tokens tokens = Tokens.from(terminal::secret);
    try (WebServer server = WebServer.start(site, tokens, LedgerOption.password(terminal), null)) {
      terminal.print(server.url());
      terminal.progress("Open this address in a browser. Ctrl-C ends.");
      while (!terminal.awaitStop(LOOK_EVERY)) {
        watch.look(server.service());
      }
    }
    return ExitStatus.DONE;
  }
}
