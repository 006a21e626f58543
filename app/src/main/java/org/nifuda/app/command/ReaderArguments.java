package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.PcapFile;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The reader that a command works on, and how its conversation is shown. */
final class ReaderArguments {
  @Parameters(
      index = "0",
      paramLabel = "READER",
      description = {
        "The reader's address: a host name,",
        "'llrp://host:5084?antennas=1,2&power=24',",
        "feig:/dev/ttyUSB0, cr95hf:COM3, trf79+tcp://host:4001,",
        "bluez:hci0, hci:/dev/ttyACM0, capture:FILE"
      })
  private String address;

  @Option(
      names = "--trace",
      description = "Show each message to and from the reader, with passwords masked.")
  private boolean trace;

  @Option(names = "--pcap", paramLabel = "FILE", description = "Save those messages for Wireshark.")
  private @Nullable Path pcap;

  /** What a command does with the reader. It returns the exit status. */
  @FunctionalInterface
  interface Work {
    int with(TagReader reader) throws IOException, TagException;
  }

  /** Connects, does the work, and leaves the reader clean. */
  int use(Terminal terminal, Work work) throws IOException, TagException {
    return use(terminal, terminal::note, work);
  }

  int use(Terminal terminal, Consumer<ReaderEvent> events, Work work)
      throws IOException, TagException {
    terminal.progress(
        address.contains("+listen:") ? "Waiting for the reader to dial in..." : "Connecting...");
    try (PcapFile capture = pcap == null ? null : new PcapFile(pcap);
        TagReader reader = TagReader.open(address, listener(terminal, events, capture))) {
      terminal.progress("");
      return work.with(reader);
    }
  }

  private ReaderListener listener(
      Terminal terminal, Consumer<ReaderEvent> events, @Nullable PcapFile capture) {
    DateTimeFormatter time =
        DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    return new ReaderListener() {
      @Override
      public void onEvent(ReaderEvent event) {
        events.accept(event);
      }

      @Override
      public boolean traces() {
        return trace || capture != null;
      }

      @Override
      public void onMessage(Message message) {
        if (trace) {
          terminal.note(
              time.format(message.time()) + (message.sent() ? " > " : " < ") + message.text());
        }
        if (capture != null) {
          capture.add(message);
        }
      }
    };
  }
}
