package org.nifuda.app.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.io.output.WriterOutputStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.sheets.Export;
import org.nifuda.app.sheets.LedgerExport;
import org.nifuda.commissioning.Ledger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda ledger export}. */
@Command(
    name = "export",
    description = "Save the entries, with their items' cells, for a spreadsheet or another system.")
public final class LedgerExportCommand extends LedgerCommand {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "A .csv, .xlsx or .jsonl file. Without it, standard output.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "csv|jsonl|table",
      description = "What goes to standard output. The default is csv.")
  private RowPrinter.@Nullable Format format;

  @Mixin private EntryChoice choice;

  private long count;

  /** Creates the command. */
  public LedgerExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    String list = choice.list(ledger);
    if (output != null && format != null) {
      throw new IllegalArgumentException(
          "the ending of --output's name gives the format; leave --format out");
    } else if (output != null) {
      Export.checkPath(output);
      LedgerExport entries = LedgerExport.of(ledger, choice.search(), list);
      Export.toFile(output, entries.columns(), export -> count = entries.writeTo(export));
      terminal.note(count + (count == 1 ? " entry" : " entries") + " saved in " + output);
    } else if (format == RowPrinter.Format.TABLE) {
      RowPrinter printer = new RowPrinter(terminal, format, LedgerListCommand.COLUMNS);
      ledger.forEach(choice.search(), list, entry -> printer.print(Rows.of(entry)));
    } else {
      print(LedgerExport.of(ledger, choice.search(), list));
    }
    return ExitStatus.DONE;
  }

  private void print(LedgerExport entries) throws IOException {
    OutputStream out =
        WriterOutputStream.builder()
            .setWriter(terminal.out())
            .setCharset(StandardCharsets.UTF_8)
            .get();
    try (Export export =
        Export.to(
            out,
            format == RowPrinter.Format.JSONL ? Export.Format.JSONL : Export.Format.CSV,
            entries.columns())) {
      entries.writeTo(export);
    }
    out.flush();
  }
}
