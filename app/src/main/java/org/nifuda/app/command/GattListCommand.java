package org.nifuda.app.command;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.GattRows;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.gatt.Characteristic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda gatt list}. */
@Command(name = "list", description = "List the characteristics, or their fields.")
public final class GattListCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of("uuid section characteristic", "uuid characteristic section");
  private static final Columns FIELD_COLUMNS =
      Columns.of("uuid field unit takes", "uuid characteristic field unit takes");

  private final Terminal terminal;

  @Parameters(
      paramLabel = "NAME",
      description = "Only those with this UUID or section, or with this in their name.")
  private List<String> words = List.of();

  @Option(names = "--fields", description = "One row a field, with its unit and what it takes.")
  private boolean fields;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public GattListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String text = String.join(" ", words);
    List<Characteristic> found = Characteristic.search(text);
    if (found.isEmpty() || (fields && Characteristic.find(text).isPresent())) {
      found = List.of(Characteristic.parse(text));
    }
    format
        .printer(terminal, fields ? FIELD_COLUMNS : COLUMNS)
        .printAll(found.stream().flatMap(this::rows).toList());
    return ExitStatus.DONE;
  }

  private Stream<Row> rows(Characteristic characteristic) {
    if (!fields) {
      return Stream.of(GattRows.of(characteristic).with("section", characteristic.section()));
    }
    return characteristic.fields().stream()
        .map(
            field ->
                GattRows.of(characteristic)
                    .with("field", field.name())
                    .with("unit", field.unit().isEmpty() ? null : field.unit())
                    .with("takes", field.takes()));
  }
}
