package org.nifuda.benchmarks.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nifuda.app.console.TempFolder;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.journal.Step;

/**
 * Drains a journal in which a webhook and a file are behind by 1,000,000 events, in a 256 MB heap.
 * Arguments are another number of events, another heap, and more outputs as a site file has them.
 */
public final class Backlog {
  private static final int ITEMS = 10_000;

  private Backlog() {}

  /**
   * How many events the webhook got in order, the lines of the file, and the time until no output
   * was behind.
   */
  public record Result(long inOrder, long lines, long journalOctets, Duration time) {}

  /** Fills a journal, and lets a service drain it. */
  public static Result run(int events, String heap, List<String> moreOutputs)
      throws IOException, InterruptedException {
    AtomicLong inOrder = new AtomicLong();
    try (TempFolder folder = TempFolder.create("nifuda-backlog");
        Webhook webhook =
            new Webhook(
                event -> {
                  long sequence =
                      event.get("sequence") instanceof Number number ? number.longValue() : 0;
                  inOrder.compareAndSet(sequence - 1, Math.min(sequence, events));
                })) {
      Path journal = folder.path().resolve("journal.db");

      String outputs =
          Stream.concat(
                  Stream.of(webhook.output(), "{type: file, path: events.jsonl}"),
                  moreOutputs.stream())
              .collect(Collectors.joining(", "));
      fill(journal, events, outputs);
      long octets = Files.size(journal);
      long start = System.nanoTime();
      try (LlrpEmulator reader = LlrpEmulator.start();
          ServeProcess service =
              new ServeProcess(
                  folder.path(),
                  "data: .\nreaders: [{name: one, address: '"
                      + reader.address()
                      + "'}]\noutputs: ["
                      + outputs
                      + "]",
                  heap)) {
        if (!ServeProcess.await(
            Duration.ofMinutes(20), () -> service.sum("outputs", "backlog") == 0)) {
          throw new IOException("the backlog did not drain");
        }
      }
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      try (Stream<String> lines = Files.lines(folder.path().resolve("events.jsonl"))) {
        return new Result(
            inOrder.get(), lines.filter(line -> line.contains("ucode")).count(), octets, time);
      }
    }
  }

  /** Has the same items arrive and depart, over and over. An output is named by its type. */
  private static void fill(Path file, int events, String outputs) throws IOException {
    try (Journal journal = Journal.open(file, InstantSource.system())) {
      journal
          .cursors()
          .use(
              Pattern.compile("type: *(\\w+)")
                  .matcher(outputs)
                  .results()
                  .map(it -> it.group(1))
                  .collect(Collectors.toMap(type -> type, type -> type)),
              0);
      for (int first = 0; first < events; first += ITEMS) {
        EventType type = first / ITEMS % 2 == 0 ? EventType.ARRIVED : EventType.DEPARTED;
        journal.append(
            IntStream.range(0, Math.min(ITEMS, events - first))
                .mapToObj(
                    n ->
                        Event.of(type, Instant.now(), Subject.of(new Ucode(1, n)))
                            .with(Field.ZONE, "one")
                            .with(Field.READER, "one")
                            .heard(1, -55))
                .<Step>map(Step.Tell::new)
                .toList());
      }
    }
  }

  /** Prints the result. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int events = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
    Result result =
        run(events, args.length > 1 ? args[1] : "256m", Stream.of(args).skip(2).toList());
    System.out.printf(
        Locale.ROOT,
        "%,d events in a journal of %,d MB: the webhook got %,d in order and the file %,d, in %.1f"
            + " s%n",
        events,
        result.journalOctets() / 1_000_000,
        result.inOrder(),
        result.lines(),
        result.time().toMillis() / 1000.0);
  }
}
