package org.nifuda.app.command;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.FieldWatch;
import org.nifuda.reader.internal.Waits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda gpio}. */
@Command(name = "gpio", description = "Show a reader's inputs, and set its outputs.")
public final class GpioCommand implements Callable<Integer> {
  private static final Columns COLUMNS =
      Columns.of("kind port level time", "status kind port level time");

  private final Terminal terminal;
  private final Clock clock = Clock.systemUTC();

  @Mixin private ReaderArguments address;

  @Option(
      names = "--set",
      paramLabel = "PORT=high|low",
      description = "Set an output. It may be repeated.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "Go on to show each change of an input, for so long.")
  private @Nullable Duration duration;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public GpioCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TagException {
    Map<Integer, Boolean> outputs = new LinkedHashMap<>();
    for (String setting : settings) {
      Matcher parts = Pattern.compile("(?i)([0-9]{1,5})[=:](high|low)").matcher(setting);
      if (!parts.matches()) {
        throw new IllegalArgumentException("write --set as 1=high or 1=low, not as " + setting);
      }
      outputs.put(Integer.valueOf(parts.group(1)), parts.group(2).equalsIgnoreCase("high"));
    }
    BlockingQueue<Row> changes = new LinkedBlockingQueue<>();
    return address.use(
        terminal,
        event -> {
          if (event instanceof ReaderEvent.Input input) {
            changes.add(row("input", input.port(), input.high()));
          } else {
            terminal.note(event);
          }
        },
        reader -> show(reader, outputs, changes));
  }

  private int show(TagReader reader, Map<Integer, Boolean> outputs, BlockingQueue<Row> changes)
      throws ReaderException {
    RowPrinter printer = format.printer(terminal, COLUMNS);
    for (Map.Entry<Integer, Boolean> output : outputs.entrySet()) {
      reader.setOutput(output.getKey(), output.getValue());
      printer.print(row("output", output.getKey(), output.getValue()));
    }
    Map<Integer, Boolean> levels = reader.inputs();
    levels.forEach((port, high) -> printer.print(row("input", port, high)));
    if (duration != null) {
      // Asking again switches the inputs back on after the reader has rebooted.
      new FieldWatch(reader, Deadline.after(duration), terminal::isStopping)
          .run(
              hurry -> {
                reader.inputs();
                return List.of();
              },
              (none, hurried) -> {
                Deadline pause = Deadline.after(FieldWatch.POLL);
                for (var change = Waits.poll(changes, pause);
                    change.isPresent();
                    change = Waits.poll(changes, pause)) {
                  printer.print(change.get());
                }
                return true;
              });
    }
    return ExitStatus.DONE;
  }

  private Row row(String kind, int port, boolean high) {
    return Rows.status("ok")
        .with("kind", kind)
        .with("port", port)
        .with("level", high ? "high" : "low")
        .with("time", clock.instant());
  }
}
