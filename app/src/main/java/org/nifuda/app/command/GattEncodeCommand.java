package org.nifuda.app.command;

import java.util.List;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.GattRows;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code nifuda gatt encode}. */
@Command(
    name = "encode",
    description = "Print the octets of a characteristic's value, in hex.",
    footer = {
      "",
      "`nifuda gatt list --fields UUID` names the fields. Examples:",
      "  nifuda gatt encode temperature 25.25",
      "  nifuda gatt encode 2A1C temperature=98.6F temperatureType=mouth"
    })
public final class GattEncodeCommand extends GattCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "UUID NAME=VALUE...",
      hideParamSyntax = true,
      description =
          "The characteristic's UUID or name, and its fields in physical units, or a line of JSON"
              + " that decode printed. Flags are worked out.")
  private List<String> words;

  /** Creates the command. */
  public GattEncodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  List<String> words() {
    return words;
  }

  @Override
  int with(Characteristic characteristic, List<String> rest) {
    Octets octets = characteristic.encode(GattFields.of(characteristic, rest));
    if (format.isTable()) {
      terminal.print(octets.toString());
    } else {
      format
          .printer(terminal, GattRows.COLUMNS)
          .print(GattRows.of(characteristic, octets, characteristic.decode(octets)));
    }
    return ExitStatus.DONE;
  }
}
