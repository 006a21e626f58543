package org.nifuda.app.command;

import java.util.List;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.GattRows;
import org.nifuda.app.console.PastedHex;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda gatt decode}. */
@Command(
    name = "decode",
    description =
        "Say what a characteristic's value holds. The status is 1 if it is cut short or its CRC is"
            + " wrong.",
    footer = {
      "",
      "Examples:",
      "  nifuda gatt decode 2A6E DD09",
      "  nifuda gatt decode heart rate measurement '(0x) 16-59-A2-02'"
    })
public final class GattDecodeCommand extends GattCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "UUID HEX",
      hideParamSyntax = true,
      description =
          "The characteristic's UUID or name, and its value as nRF Connect or a log shows it.")
  private List<String> words;

  @Option(
      names = "--explain",
      description = "One row a field in every format, with its offset and octets.")
  private boolean explain;

  /** Creates the command. */
  public GattDecodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  List<String> words() {
    return words;
  }

  @Override
  int with(Characteristic characteristic, List<String> rest) {
    if (rest.isEmpty() || rest.equals(List.of("-"))) {
      throw new IllegalArgumentException(
          "give the value of " + characteristic + " in hex, on the command line");
    }
    return PastedHex.decode(rest, octets -> print(characteristic, octets));
  }

  private int print(Characteristic characteristic, Octets octets) {
    GattValue value = characteristic.decode(octets);
    if (explain || format.isTable()) {
      printFields(characteristic, value);
    } else {
      format.printer(terminal, GattRows.COLUMNS).print(GattRows.of(characteristic, octets, value));
    }
    return value.fault().isEmpty() ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private void printFields(Characteristic characteristic, GattValue value) {
    if (format.isTable()) {
      terminal.print(characteristic.toString());
    }
    boolean noted = value.fields().stream().anyMatch(field -> !field.note().isEmpty());
    List<String> table =
        GattRows.FIELD_COLUMNS.table().stream()
            .filter(name -> explain || !name.matches("offset|octets"))
            .filter(name -> noted || !name.equals("note"))
            .toList();
    format
        .printer(terminal, new Columns(table, GattRows.FIELD_COLUMNS.csv()))
        .printAll(GattRows.fields(characteristic, value));
    value.warnings().forEach(warning -> terminal.note("warning: " + warning));
    value.fault().ifPresent(fault -> terminal.note("malformed: " + fault));
  }
}
