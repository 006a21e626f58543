package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.TagPassword;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Mixin;

/** What the {@code memory} commands share: choose a tag, do one thing to it, and print a row. */
abstract class MemoryCommand implements Callable<Integer> {
  static final String PASSWORD_HELP =
      "A tag's access password is taken from NIFUDA_ACCESS_PASSWORD.";

  private static final String COLUMNS = "status epc tid uid reader bank offset data detail";

  final Terminal terminal;

  @Mixin private ReaderArguments address;
  @Mixin TagChoice choice;
  @Mixin private FormatOption format;

  /** The thing to do. */
  @FunctionalInterface
  interface Action {
    /** Returns the row's status and what else it has to say. */
    Row on(TagReader reader, Tag tag, TagAccess access) throws TagException, ReaderException;
  }

  MemoryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Checks the options, before any reader is contacted. */
  abstract Action prepare();

  @Override
  public Integer call() throws IOException, TagException {
    Action action = prepare();
    Optional<Octets> password = TagPassword.ACCESS.find(terminal);
    return address.use(
        terminal,
        reader -> {
          reader.requireAccess();
          Tag tag = choice.find(reader);
          Row row;
          try {
            row = action.on(reader, tag, TagChoice.access(reader, tag, password));
          } catch (TagException e) {
            row = Rows.status("failed").with("detail", e.getMessage());
          }
          Rows.identify(row, tag.id()).with("reader", reader.address());
          Row result = row;
          List<String> shown =
              Stream.of("status", "tid", "uid", "bank", "offset", "data", "detail")
                  .filter(name -> !result.text(name).isEmpty())
                  .toList();
          format
              .printer(terminal, Columns.of(String.join(" ", shown), COLUMNS))
              .printAll(List.of(row));
          return row.text("status").equals("failed") ? ExitStatus.NOT_AS_ASKED : ExitStatus.DONE;
        });
  }
}
