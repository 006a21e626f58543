package org.nifuda.app.command;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.internal.discovery.Discovered;
import org.nifuda.reader.internal.discovery.LlrpProbe;
import org.nifuda.reader.internal.discovery.MdnsBrowser;
import org.nifuda.reader.internal.discovery.SerialProbe;
import org.nifuda.reader.internal.discovery.Targets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda discover}. */
@Command(
    name = "discover",
    description = {
      "Find readers. The status is 1 if there is none.",
      "With no address it asks by mDNS, and lists the serial ports without opening them. With"
          + " addresses it probes those, and no others. A serial port is greeted in each protocol"
          + " and at each usual baud rate, so name only a reader's."
    },
    footer = {
      "",
      "Examples:",
      "  nifuda discover 192.0.2.0/24 reader-7:5084",
      "  nifuda discover /dev/ttyUSB0"
    })
public final class DiscoverCommand implements Callable<Integer> {
  private static final Columns COLUMNS = Columns.of("status reader name", "status reader name");

  private final Terminal terminal;

  @Parameters(
      paramLabel = "ADDRESS",
      description =
          "A host or an IPv4 subnet, with :PORT if that is not 5084; or a serial port. At most"
              + " 1,024 addresses.")
  private List<String> addresses = new ArrayList<>();

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "Ask by mDNS on this network interface alone.")
  private @Nullable String network;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "How long to wait for an answer from the network; 4s if not given.")
  private Duration wait = Duration.ofSeconds(4);

  @Option(
      names = "--serial",
      description = "Only list the serial ports. The status is 1 if there is none.")
  private boolean serial;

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
    if (serial && (network != null || !addresses.isEmpty())) {
      throw new IllegalArgumentException(
          "--serial only lists the ports; to probe one, give its name alone");
    }
    terminal.progress("Looking for readers...");
    List<Discovered> found = addresses.isEmpty() ? browse() : probe();
    terminal.progress("");
    format
        .printer(terminal, COLUMNS)
        .printAll(
            found.stream()
                .map(
                    it ->
                        Rows.status(Rows.word(it.state()))
                            .with("reader", it.address())
                            .with("name", it.name()))
                .toList());
    boolean any = found.stream().anyMatch(it -> serial || it.state() != Discovered.State.PORT);
    if (!any && serial) {
      terminal.note("This computer has no serial port.");
    } else if (!any) {
      terminal.note(
          "No reader answered."
              + (addresses.isEmpty()
                  ? " Not all use mDNS: name a subnet or a serial port to probe it."
                  : ""));
    }
    return any ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private List<Discovered> browse() throws IOException, InterruptedException {
    List<Discovered> found =
        new ArrayList<>(
            serial ? List.of() : MdnsBrowser.browse(MdnsBrowser.interfaces(network), wait));
    if (network == null) {
      found.addAll(SerialProbe.ports());
    }
    return found;
  }

  private List<Discovered> probe() throws IOException, InterruptedException {
    List<String> hosts =
        addresses.stream().filter(address -> !SerialProbe.isPort(address)).toList();
    List<Discovered> found =
        new ArrayList<>(hosts.isEmpty() ? List.of() : LlrpProbe.probe(Targets.parse(hosts), wait));
    for (String port : addresses.stream().filter(SerialProbe::isPort).distinct().toList()) {
      SerialProbe.probe(port, address -> terminal.progress("Trying " + address))
          .ifPresent(found::add);
    }
    return found;
  }
}
