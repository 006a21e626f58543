package org.nifuda.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.AdvertisementRows;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.PastedHex;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda ble decode}. */
@Command(
    name = "decode",
    description =
        "Say what advertising data holds. It also takes an HCI advertising report event, or a"
            + " link-layer packet. The status is 1 if any of it is malformed.",
    footer = {"", "Example:", "  nifuda ble decode 0x0201010A095065646F6D65746572"})
public final class BleDecodeCommand implements Callable<Integer> {
  // Extended advertising data of 1,650 octets, and a response as long.
  private static final int MOST_OCTETS = 3300;

  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "HEX",
      description = "The octets, as nRF Connect or a log shows them.")
  private List<String> words;

  @Option(
      names = "--scan-response",
      paramLabel = "HEX",
      description = "The device's scan response, which is decoded apart.")
  private @Nullable String response;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public BleDecodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    return PastedHex.decode(words, octets -> print(limited(octets)));
  }

  private int print(Octets octets) {
    if (octets.length() == 0 && response == null) {
      throw new IllegalArgumentException("give the octets in hex");
    }
    PastedPacket pasted = PastedPacket.of(octets);
    if (response != null) {
      pasted = pasted.withResponse(limited(PastedHex.parse(response)));
    }
    List<Row> rows = new ArrayList<>();
    for (Advertisement part : pasted.parts()) {
      rows.add(AdvertisementRows.of(part, true, pasted.fault()).with("time", null));
    }
    if (format.isTable()) {
      printTables(pasted.parts());
      rows.stream()
          .map(row -> row.text("detail"))
          .filter(detail -> !detail.isEmpty())
          .distinct()
          .forEach(detail -> terminal.note("malformed: " + detail));
    } else {
      format.printer(terminal, AdvertisementRows.COLUMNS).printAll(rows);
    }
    return rows.stream().allMatch(row -> row.text("status").equals("ok"))
        ? ExitStatus.DONE
        : ExitStatus.NOT_AS_ASKED;
  }

  private static Octets limited(Octets octets) {
    if (octets.length() > MOST_OCTETS) {
      throw new IllegalArgumentException(
          "that is " + octets.length() + " octets; the limit is " + MOST_OCTETS);
    }
    return octets;
  }

  private void printTables(List<Advertisement> parts) {
    for (Advertisement part : parts) {
      DeviceAddress address = part.address();
      terminal.print(
          Objects.requireNonNullElse(part.pdu(), "Advertising data")
              + (address == null
                  ? ""
                  : " from " + address + (address.random() ? " (random)" : " (public)"))
              + (part.rssi() == null ? "" : " at " + part.rssi() + " dBm")
              + (part.data().structures().isEmpty() ? ", empty" : ""));
      format
          .printer(terminal, AdvertisementRows.STRUCTURE_COLUMNS)
          .printAll(AdvertisementRows.structures(part.data(), true));
    }
  }
}
