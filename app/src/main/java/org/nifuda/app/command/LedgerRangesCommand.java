package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.commissioning.internal.ThisComputer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda ledger ranges}. */
@Command(
    name = "ranges",
    description = "Show the registered ranges and what each has left, or register one.")
public final class LedgerRangesCommand extends LedgerCommand {
  private static final Columns COLUMNS =
      Columns.of("status range left size name", "status range left size name");

  @Option(
      names = "--register",
      paramLabel = "FIRST..LAST",
      description = "Register this range, under --name.")
  private @Nullable UcodeRange range;

  @Option(names = "--name", paramLabel = "NAME", description = "What to call it.")
  private @Nullable String name;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public LedgerRangesCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  boolean creates() {
    if ((range == null) != (name == null)) {
      throw new IllegalArgumentException("--register and --name go together");
    }
    return range != null;
  }

  @Override
  int with(Ledger ledger) throws IOException {
    if (range != null) {
      ledger.ranges().register(range, name, ThisComputer.user());
    }
    List<Row> rows =
        ledger.ranges().all().stream()
            .map(
                it ->
                    Rows.status(it.left().signum() == 0 ? "used-up" : it.isLow() ? "low" : "ok")
                        .with("range", it.range())
                        .with("left", it.left())
                        .with("size", it.range().size())
                        .with("name", it.name()))
            .toList();
    format.printer(terminal, COLUMNS).printAll(rows);
    return ExitStatus.DONE;
  }
}
