package org.nifuda.benchmarks.load;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nifuda.app.console.TempFolder;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.journal.Journal;

/**
 * Has 20 and then 200 readers each hear 5,000 tags, with a 512 MB heap. Once all are present it
 * asks what the pages ask, and restarts the service. The arguments are other numbers of readers.
 */
public final class Crowd {
  private static final int TAGS = 5000;
  private static final Duration LIMIT = Duration.ofMinutes(10);
  private static final List<String> PAGES =
      List.of(
          "zones?limit=1000",
          "readers?limit=1000",
          "items?limit=100",
          "items?zone=r0&limit=100",
          "items?search=ABCDEF",
          "history?limit=100");

  private Crowd() {}

  /** Returns each figure by its name. */
  public static Map<String, Long> run(int readers, int tags)
      throws IOException, InterruptedException {
    Map<String, Long> figures = new LinkedHashMap<>();
    try (Fleet fleet = new Fleet(readers);
        TempFolder folder = TempFolder.create("nifuda-crowd")) {
      fleet.fill(tags);
      String site = "data: .\n" + fleet.site();
      long began = System.nanoTime();
      try (ServeProcess service = new ServeProcess(folder.path(), site, "512m")) {
        ServeProcess.await(LIMIT, () -> service.sum("zones", "count") == fleet.tags());
        figures.put("time until all are present, ms", (System.nanoTime() - began) / 1_000_000);
        figures.put("reads meanwhile", fleet.reported());
        figures.put("items present", service.sum("zones", "count"));
        figures.put("CPU until they are, ms", service.jvm().cpu().toMillis());
        for (String page : PAGES) {
          figures.put(page + ", us", medianMicros(service, "/api/v1/" + page));
        }
        figures.put("live heap, MB", service.jvm().liveHeap() >> 20);
      }
      long start = System.nanoTime();
      try (ServeProcess service = new ServeProcess(folder.path(), site, "512m")) {
        figures.put("restart, ms", (System.nanoTime() - start) / 1_000_000);
        figures.put("items present at once", service.sum("zones", "count"));
        long rounds = fleet.reported() + 10L * fleet.tags();
        ServeProcess.await(LIMIT, () -> fleet.reported() > rounds);
        figures.put("after ten reads of each", service.sum("zones", "count"));
        figures.put("live heap then, MB", service.jvm().liveHeap() >> 20);
      }
      try (Journal journal =
          Journal.open(folder.path().resolve("journal.db"), InstantSource.system())) {
        Map<EventType, Long> events = new EnumMap<>(EventType.class);
        for (long after = 0; after < journal.last(); after += 1000) {
          journal.after(after, 1000).forEach(it -> events.merge(it.event().type(), 1L, Long::sum));
        }
        figures.put("false departures", events.getOrDefault(EventType.DEPARTED, 0L));
        figures.put("links lost", events.getOrDefault(EventType.READER_DOWN, 0L));
      }
    }
    return figures;
  }

  private static long medianMicros(ServeProcess service, String path)
      throws IOException, InterruptedException {
    long[] nanos = new long[9];
    for (int n = 0; n < nanos.length; n++) {
      long start = System.nanoTime();
      service.get(path);
      nanos[n] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return nanos[nanos.length / 2] / 1000;
  }

  /** Prints a column for each run. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, String> rows = new LinkedHashMap<>();
    for (String readers : args.length > 0 ? List.of(args) : List.of("20", "200")) {
      run(Integer.parseInt(readers), TAGS)
          .forEach(
              (name, value) ->
                  rows.merge(name, String.format(Locale.ROOT, "%,12d", value), String::concat));
    }
    rows.forEach((name, values) -> System.out.printf(Locale.ROOT, "%-32s%s%n", name, values));
  }
}
