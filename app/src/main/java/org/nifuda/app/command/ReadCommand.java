package org.nifuda.app.command;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.BulkRead;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Ucode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda read}. */
@Command(
    name = "read",
    description =
        "Read the ucodes of all tags in the field, one row a tag. The status is 1 if a tag stays"
            + " unreadable.",
    footer = {"", "Example:", "  nifuda read llrp://reader-1 --for 5s --format csv"})
public final class ReadCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of("status ucode epc tid antennas rssi count detail", Rows.TAG_COLUMNS);

  private final Terminal terminal;

  @Mixin private ReaderArguments address;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description =
          "Read for so long, such as 5s. Without it, reading ends after a second with no new tag.")
  private @Nullable Duration duration;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public ReadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TagException {
    return address.use(terminal, this::read);
  }

  private int read(TagReader reader) throws IOException {
    Counts counts = new Counts();
    terminal.progress("Reading...");
    BulkRead read =
        new BulkRead(reader)
            .stopWhen(terminal::isStopping)
            .onProgress(count -> terminal.progress("Reading: " + Counts.tags(count) + " so far"));
    try {
      if (duration == null) {
        read.untilQuiet();
      } else {
        read.during(duration);
      }
    } finally {
      // What was read before a failure is still the user's.
      terminal.progress("");
      format
          .printer(terminal, COLUMNS)
          .printAll(
              read.tags().stream()
                  .sorted(
                      Comparator.comparing(
                          tag -> tag.ucode().orElse(null), Comparator.nullsLast(Ucode::compareTo)))
                  .map(tag -> counts.add(Rows.of(tag, reader.address())))
                  .toList());
    }
    terminal.note(counts.toString());
    return counts.of("unreadable") == 0 ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }
}
