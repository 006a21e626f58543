package org.nifuda.app.command;

import org.nifuda.app.console.Terminal;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagReader;
import picocli.CommandLine.Parameters;

/** The reader that a command works on. */
final class ReaderArguments {
  @Parameters(
      index = "0",
      paramLabel = "READER",
      description =
          "The reader's address, such as llrp://host:5084, a host name, or"
              + " 'llrp://host?antennas=1,2&power=24'.")
  private String address;

  TagReader open(Terminal terminal) throws ReaderException {
    terminal.progress("Connecting...");
    return TagReader.open(address, event -> terminal.note("Reader: " + event.message()));
  }
}
