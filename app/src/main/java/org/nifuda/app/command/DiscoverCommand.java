package org.nifuda.app.command;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.internal.discovery.Discovered;
import org.nifuda.reader.internal.discovery.LlrpProbe;
import org.nifuda.reader.internal.discovery.MdnsBrowser;
import org.nifuda.reader.internal.discovery.Targets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda discover}. */
@Command(
    name = "discover",
    description = {
      "Find LLRP readers. The status is 1 if there is none.",
      "With no address it asks by mDNS. With addresses it probes those, and no others."
    },
    footer = {"", "Example:", "  nifuda discover 192.0.2.0/24 reader-7:5084"})
public final class DiscoverCommand implements Callable<Integer> {
  private static final Columns COLUMNS = Columns.of("status reader name", "status reader name");

  private final Terminal terminal;

  @Parameters(
      paramLabel = "ADDRESS",
      description =
          "A host or an IPv4 subnet, with :PORT if that is not 5084. At most 1,024 addresses.")
  private List<String> addresses = new ArrayList<>();

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "Ask by mDNS on this network interface alone.")
  private @Nullable String network;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "How long to wait for an answer; 4s if not given.")
  private Duration wait = Duration.ofSeconds(4);

  @Mixin private FormatOption format;

  /** Creates the command. */
  public DiscoverCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (network != null && !addresses.isEmpty()) {
      throw new IllegalArgumentException(
          "--interface is for mDNS, which is used when no address is given");
    }
    terminal.progress("Looking for readers...");
    List<Discovered> found =
        addresses.isEmpty()
            ? MdnsBrowser.browse(MdnsBrowser.interfaces(network), wait)
            : LlrpProbe.probe(Targets.parse(addresses), wait);
    terminal.progress("");
    format
        .printer(terminal, COLUMNS)
        .printAll(
            found.stream()
                .map(
                    it ->
                        Rows.status(it.state().name().toLowerCase(Locale.ROOT))
                            .with("reader", it.address())
                            .with("name", it.name()))
                .toList());
    if (found.isEmpty()) {
      terminal.note(
          "No reader answered."
              + (addresses.isEmpty() ? " Not all use mDNS: name a subnet to probe it." : ""));
    }
    return found.isEmpty() ? ExitStatus.NOT_AS_ASKED : ExitStatus.DONE;
  }
}
