package org.nifuda.app.command;

import java.util.List;
import java.util.regex.Pattern;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.GattRows;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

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
  private static final Pattern OPTION = Pattern.compile("--?\\p{L}.*");

  @Spec private CommandSpec spec;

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

  /** Lets -18°C through, which picocli would take for an option. */
  @Spec
  void takeNegativeValues(CommandSpec command) {
    command.parser().unmatchedOptionsArePositionalParams(true);
  }

  @Override
  public Integer call() {
    List<String> options = words.stream().filter(OPTION.asMatchPredicate()).toList();
    if (!options.isEmpty()) {
      throw new UnmatchedArgumentException(spec.commandLine(), options);
    }
    return super.call();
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
