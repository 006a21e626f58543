package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.sheets.Export;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.commissioning.Ledger;
import org.nifuda.reader.BulkRead;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda read}. */
@Command(
    name = "read",
    description =
        "Read the ucodes of all tags in the field, one row a tag. The status is 1 if a tag stays"
            + " unreadable or, with --expect, if an item is missing or a ucode unexpected.",
    footer = {
      "",
      "Examples:",
      "  nifuda read llrp://reader-1 --for 5s --format csv",
      "  nifuda read llrp://reader-1 --expect pallet.xlsx --export result.xlsx"
    })
public final class ReadCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ReaderArguments address;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description =
          "Read for so long, such as 5s. Without it, reading ends after a second with no new tag.")
  private @Nullable Duration duration;

  @Option(
      names = "--expect",
      paramLabel = "FILE",
      description = "Check the tags against a list: CSV, TSV, xlsx or one ucode a line.")
  private @Nullable Path expect;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Save that check as .csv, .xlsx or .jsonl.")
  private @Nullable Path export;

  @Option(
      names = "--ledger",
      paramLabel = "DB",
      description = "Show each tag's item, as this ledger has it.")
  private @Nullable String location;

  @Mixin private ListFileOptions list;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public ReadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TagException {
    try (Ledger ledger =
        location == null ? null : Ledger.openExisting(location, LedgerOption.password(terminal))) {
      ReadReport report = report(new ItemNames(ledger, terminal));
      return address.use(terminal, reader -> read(reader, report));
    }
  }

  /** Whatever is wrong with the files is told before the reader is opened. */
  private ReadReport report(ItemNames names) throws IOException {
    if (expect == null) {
      if (export != null || list.isGiven()) {
        throw new IllegalArgumentException("--export and the options of a list need --expect FILE");
      }
      return new TagReport(terminal, format, names);
    }
    terminal.progress("Checking the list...");
    PalletCheck check = PalletCheck.of(list.open(expect));
    if (export != null) {
      if (Files.exists(export) && Files.isSameFile(export, expect)) {
        throw new IllegalArgumentException("--export would replace the list; give another name");
      }
      Export.checkPath(export);
    }
    return new PalletReport(terminal, format, names, check, export);
  }

  private int read(TagReader reader, ReadReport report) throws IOException {
    terminal.progress("Reading...");
    BulkRead read = new BulkRead(reader).stopWhen(terminal::isStopping);
    read.onProgress(count -> terminal.progress("Reading: " + report.progress(read.tags())));
    try {
      if (duration == null) {
        read.untilQuiet();
      } else {
        read.during(duration);
      }
    } finally {
      // What was read before a failure is still the user's.
      terminal.progress("");
      report.print(read.tags(), reader.address());
    }
    return report.finish();
  }
}
