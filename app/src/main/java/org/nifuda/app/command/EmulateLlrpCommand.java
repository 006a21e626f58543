package org.nifuda.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.LlrpEmulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda emulate llrp}. */
@Command(
    name = "llrp",
    description =
        "Be an LLRP reader with tags in its field, on loopback. Prints its address, then serves"
            + " until Ctrl-C.",
    footer = {"", "Example:", "  nifuda emulate llrp --tags 20 --blank"})
public final class EmulateLlrpCommand implements Callable<Integer> {
  private static final int MOST_TAGS = 1_000_000;

  private final Terminal terminal;

  @Option(
      names = "--tags",
      paramLabel = "N",
      description = "The number of tags; 10 if not given. Each holds a ucode of its own.")
  private int tags = 10;

  @Option(
      names = "--blank",
      description = "The tags are new: their memory is empty, and they share one EPC.")
  private boolean blank;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The TCP port; 5084 if not given, and 0 picks a free one.")
  private int port = 5084;

  /** Creates the command. */
  public EmulateLlrpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (tags < 0 || tags > MOST_TAGS) {
      throw new IllegalArgumentException("--tags is from 0 to " + MOST_TAGS);
    }
    try (LlrpEmulator emulator = LlrpEmulator.builder().port(port).start()) {
      emulator
          .field()
          .addAll(
              IntStream.rangeClosed(1, tags)
                  .mapToObj(
                      n -> blank ? SampleTags.blank(Chip.MONZA_4QT, n) : SampleTags.written(n))
                  .toList());
      terminal.print(emulator.address());
      terminal.note("Serving " + Counts.tags(tags) + ". Ctrl-C ends.");
      terminal.awaitStop();
    }
    return ExitStatus.DONE;
  }
}
