package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.selftest.ReportFile;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Outcome;
import org.nifuda.reader.internal.selftest.Plan;
import org.nifuda.reader.internal.selftest.Selftest;
import org.nifuda.reader.internal.selftest.Trace;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda selftest}. */
@Command(
    name = "selftest",
    description = {
      "Check what Nifuda assumes of a reader, and write a report.",
      "Put one blank tag in the field. It is written only if --spare names it, and its",
      "memory is put back. A Bluetooth source only listens."
    })
public final class SelftestCommand implements Callable<Integer> {
  // Within what Main allows after Ctrl-C.
  private static final Duration PATIENCE = Duration.ofSeconds(7);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "READER",
      description = "The reader's address, as for `nifuda read`.")
  private String address;

  @Option(
      names = "--spare",
      paramLabel = "HEX",
      description = "The tag with this TID or UID is spare, and may be written.")
  private @Nullable Octets spare;

  @Option(
      names = "--overwrite",
      description = "Write although the tag holds other data. One with a ucode is never written.")
  private boolean overwrite;

  @Option(
      names = "--only",
      paramLabel = "CHECK",
      split = ",",
      description = "Make only these checks.")
  private Set<String> only = new LinkedHashSet<>();

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "For how long a Bluetooth source listens. The default is 25s.")
  private Duration listen = Duration.ofSeconds(25);

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "A new file for the report. The default is nifuda-selftest-TIME.json.")
  private @Nullable Path report;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public SelftestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Selftest selftest = new Selftest(address, plan());
    Instant time = Clock.systemUTC().instant();
    Path path =
        Objects.requireNonNullElse(
            report, Path.of("nifuda-selftest-" + STAMP.format(time) + ".json"));
    Trace trace = new Trace(terminal::note);
    Outcome outcome;
    try (ReportFile file = new ReportFile(path)) {
      terminal.progress("Connecting...");
      outcome = selftest.run(trace, terminal::progress, terminal::isStopping);
      terminal.progress("");
      show(outcome);
      file.write(time, address, outcome, trace);
    }
    terminal.note("The report is " + path + ". It names the reader and all that it heard.");
    if (outcome.failure() != null) {
      throw outcome.failure();
    }
    boolean asAsked =
        outcome.restored()
            && !outcome.hindered()
            && count(outcome, Finding.Status.REFUTED) == 0
            && count(outcome, Finding.Status.CONFIRMED) > 0;
    return asAsked ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private Plan plan() {
    if (overwrite && spare == null) {
      throw new IllegalArgumentException("--overwrite needs --spare");
    }
    return new Plan(only, spare, overwrite, listen, PATIENCE);
  }

  private void show(Outcome outcome) {
    List<Row> rows = new ArrayList<>();
    outcome
        .findings()
        .forEach(
            (name, finding) ->
                rows.add(
                    Rows.status(Rows.word(finding.status()))
                        .with("check", name)
                        .with("detail", finding.detail())));
    format
        .printer(terminal, Columns.of("status check detail", "status check detail"))
        .printAll(rows);
    terminal.note(
        Stream.of(Finding.Status.values())
            .map(status -> count(outcome, status) + " " + Rows.word(status))
            .collect(Collectors.joining(", ")));
    Outcome.Saved saved = outcome.saved();
    if (saved != null && outcome.restored()) {
      terminal.note("The tag's memory is as it was.");
    } else if (saved != null) {
      String write =
          "`nifuda memory write READER " + (saved.dsfid() == null ? "--tid " : "--uid ") + spare;
      terminal.note(
          "The tag's memory could not be put back. Do that with "
              + write
              + " --data "
              + saved.user()
              + (saved.dsfid() == null
                  ? "`."
                  : "` and " + write + " --bank dsfid --data " + saved.dsfid() + "`."));
    }
  }

  private static long count(Outcome outcome, Finding.Status status) {
    return outcome.findings().values().stream().filter(it -> it.status() == status).count();
  }
}
