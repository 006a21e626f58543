package org.nifuda.app.command;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.AdvertisementRows;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.BleDriver;
import org.nifuda.reader.internal.ble.BleReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda ble scan}. */
@Command(
    name = "scan",
    description =
        "Show what every Bluetooth LE device in range advertises, one row an advertisement or scan"
            + " response.",
    footer = {
      "",
      "Examples:",
      "  nifuda ble scan bluez:hci0 --for 10s --changes",
      "  nifuda ble scan capture:btsnoop_hci.log --format jsonl"
    })
public final class BleScanCommand implements Callable<Integer> {
  // Phones change their addresses all day.
  private static final int MOST_REMEMBERED = 100_000;

  private final Terminal terminal;
  private final Set<DeviceAddress> devices = new HashSet<>();
  private final Map<String, AdvertisingData> latest = new HashMap<>();
  private long count;

  @Parameters(
      paramLabel = "SOURCE",
      description = "bluez:hci0, hci:/dev/ttyACM0, hci+tcp://host:port or capture:FILE.")
  private String source;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description =
          "Scan for so long, such as 5s. Without it, until Ctrl-C or the end of a capture.")
  private @Nullable Duration duration;

  @Option(
      names = "--changes",
      description = "Leave out what repeats a device's last advertisement.")
  private boolean changes;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public BleScanCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws ReaderException {
    try (BleReader reader = new BleDriver().open(ReaderAddress.parse(source), terminal::note)) {
      RowPrinter printer = format.printer(terminal, AdvertisementRows.COLUMNS);
      Deadline end = duration == null ? Deadline.never() : Deadline.after(duration);
      // The last, for a pipe into `head`.
      reader.scan(
          heard -> show(heard, printer),
          () -> terminal.isStopping() || end.hasPassed() || terminal.out().checkError());
    }
    terminal.note(
        count
            + (count == 1 ? " advertisement from " : " advertisements from ")
            + (devices.size() == MOST_REMEMBERED ? "at least " : "")
            + devices.size()
            + (devices.size() == 1 ? " device" : " devices"));
    return ExitStatus.DONE;
  }

  private void show(Advertisement heard, RowPrinter printer) {
    count++;
    DeviceAddress address = heard.address();
    if (address != null && devices.size() < MOST_REMEMBERED) {
      devices.add(address);
    }
    if (latest.size() == MOST_REMEMBERED) {
      latest.clear();
    }
    if (!changes || !heard.data().equals(latest.put(address + " " + heard.pdu(), heard.data()))) {
      printer.print(AdvertisementRows.of(heard, heard.isAsSent(), null));
    }
  }
}
