package org.nifuda.app.command;

import org.nifuda.app.console.Columns;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Terminal;
import picocli.CommandLine.Option;

/** The {@code --format} option. */
final class FormatOption {
  @Option(
      names = "--format",
      paramLabel = "table|jsonl|csv",
      description = "How to print results. The default is table.")
  private RowPrinter.Format format = RowPrinter.Format.TABLE;

  boolean isTable() {
    return format == RowPrinter.Format.TABLE;
  }

  RowPrinter printer(Terminal terminal, Columns columns) {
    return new RowPrinter(terminal, format, columns);
  }
}
