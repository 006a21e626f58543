package org.nifuda.app.command;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.GattRows;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.internal.Uuids;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.ble.bluez.GattClient;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda gatt read}. */
@Command(
    name = "read",
    description =
        "Connect to a device through BlueZ, and read a characteristic or follow it. The status is 1"
            + " if a value is malformed.",
    footer = {
      "",
      "Examples:",
      "  nifuda gatt read bluez:hci0 C0:00:00:00:00:01 battery level",
      "  nifuda gatt read bluez:hci0 C0:00:00:00:00:01 2A6E --subscribe --for 1m"
    })
public final class GattReadCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of(
          "time status uuid values", String.join(" ", GattRows.COLUMNS.csv()) + " address time");
  private static final Columns UNKNOWN_COLUMNS =
      new Columns(List.of("time", "status", "uuid", "hex"), COLUMNS.csv());

  private final Terminal terminal;
  private final Clock clock = Clock.systemUTC();
  private @Nullable RowPrinter printer;
  private long count;
  private boolean malformed;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "Such as bluez:hci0.")
  private String source;

  @Parameters(index = "1", paramLabel = "DEVICE", description = "The device's address.")
  private String device;

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "UUID",
      hideParamSyntax = true,
      description =
          "The characteristic's UUID or name. One that the supplement lacks is shown in hex.")
  private List<String> words;

  @Option(
      names = "--subscribe",
      description = "Show each notification or indication, until Ctrl-C, --for or --count.")
  private boolean subscribe;

  @Option(names = "--for", paramLabel = "TIME", description = "End the subscription after so long.")
  private @Nullable Duration duration;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "End it after N values. The status is 1 if fewer came.")
  private @Nullable Integer most;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public GattReadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws ReaderException {
    if (!subscribe && (duration != null || most != null)) {
      throw new IllegalArgumentException("--for and --count go with --subscribe");
    } else if (most != null && most < 1) {
      throw new IllegalArgumentException("--count is at least 1");
    }
    DeviceAddress address = DeviceAddress.parse(device, false);
    UUID uuid = uuid(String.join(" ", words));
    GattClient client = new GattClient(source, address, uuid);
    Consumer<Octets> show = octets -> show(address, uuid, octets);
    terminal.progress("Connecting...");
    if (subscribe) {
      client.subscribe(
          duration,
          show,
          () ->
              terminal.isStopping()
                  || (most != null && count >= most)
                  || terminal.out().checkError());
    } else {
      client.read(show, terminal::isStopping);
    }
    boolean tooFew = most != null && count < most;
    if (tooFew || count == 0) {
      terminal.note(count + (count == 1 ? " value came" : " values came"));
    }
    return malformed || tooFew ? ExitStatus.NOT_AS_ASKED : ExitStatus.DONE;
  }

  private static UUID uuid(String text) {
    return text.replace("-", "")
            .strip()
            .matches("(0[xX])?(\\p{XDigit}{4}|\\p{XDigit}{8}|\\p{XDigit}{32})")
        ? Uuids.parse(text)
        : Uuids.of(Characteristic.parse(text).uuid());
  }

  private void show(DeviceAddress address, UUID uuid, Octets octets) {
    count++;
    terminal.progress("");
    Optional<Characteristic> known = Characteristic.of(uuid);
    Row row =
        known
            .map(it -> GattRows.of(it, octets, it.decode(octets)))
            .orElseGet(() -> Rows.status("ok").with("uuid", Uuids.text(uuid)).with("hex", octets));
    if (printer == null) {
      printer = format.printer(terminal, known.isPresent() ? COLUMNS : UNKNOWN_COLUMNS);
    }
    printer.print(row.with("address", address).with("time", clock.instant()));
    boolean bad = row.text("status").equals("malformed");
    malformed |= bad;
    if (format.isTable() && !row.text("detail").isEmpty()) {
      terminal.note((bad ? "malformed: " : "warning: ") + row.text("detail"));
    }
  }
}
