package org.nifuda.app.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nifuda info}. */
@Command(name = "info", description = "Describe a reader, and the chip of each tag in its field.")
public final class InfoCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ReaderArguments address;
  @Mixin private FormatOption format;

  /** Creates the command. */
  public InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TagException {
    return address.use(terminal, this::describe);
  }

  private int describe(TagReader reader) throws ReaderException {
    Map<String, String> facts = reader.info();
    List<Row> rows = new ArrayList<>();
    if (format.isTable()) {
      facts.forEach(
          (name, value) -> terminal.print(String.format(Locale.ROOT, "%-11s %s", name, value)));
      terminal.print("");
    } else {
      Row row = Rows.status("ok").with("kind", "reader").with("reader", reader.address());
      facts.forEach(row::with);
      rows.add(row);
    }
    List<Tag> tags = reader.readAll();
    for (Tag tag : tags) {
      rows.add(
          Rows.of(tag, reader.address())
              .with("antennas", null)
              .with("kind", "tag")
              .with("chip", Objects.requireNonNullElse(tag.chip(), "unknown"))
              .with("fits", fits(tag.memory())));
    }
    String csv =
        "kind status reader ucode epc tid uid chip fits detail " + String.join(" ", facts.keySet());
    format.printer(terminal, Columns.of("status chip fits tid epc detail", csv)).printAll(rows);
    terminal.note(Counts.tags(tags.size()) + " in the field");
    return ExitStatus.DONE;
  }

  /** Says whether the chip can hold a ucode. */
  private static String fits(Memory memory) {
    if (memory instanceof Memory.Image || memory instanceof Memory.Advertised) {
      return "yes";
    }
    return memory instanceof Memory.TooSmall ? "no" : "unknown";
  }
}
