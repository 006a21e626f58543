package org.nifuda.benchmarks.load;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.nifuda.app.console.TempFolder;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Field;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.TagType;

/**
 * Holds 200 readers with 50 tags each for a minute while new items keep coming, and for a minute
 * while none does, and counts what is lost. A {@link FrameCounter} takes the same readers.
 * Arguments are another number of readers, and of seconds.
 */
public final class Load {
  private static final int TAGS = 50;
  private static final int ARRIVALS_A_SECOND = 50;
  private static final Duration SETTLING = Duration.ofSeconds(90);

  private final Fleet fleet;
  private final Map<String, Long> placed = new ConcurrentHashMap<>();
  private final List<Duration> fromField = Collections.synchronizedList(new ArrayList<>());
  private final List<Duration> fromEvent = Collections.synchronizedList(new ArrayList<>());
  private final Set<String> arrived = ConcurrentHashMap.newKeySet();

  /** What a client cost over a stretch of time. */
  public record Cost(long reads, Duration cpu, Duration time) {
    static Cost of(Fleet fleet, Jvm client, Runnable stretch) {
      long start = System.nanoTime();
      long reads = fleet.reported();
      Duration cpu = client.cpu();
      stretch.run();
      return new Cost(
          fleet.reported() - reads,
          client.cpu().minus(cpu),
          Duration.ofNanos(System.nanoTime() - start));
    }

    double readsACpuSecond() {
      return (double) reads * 1e9 / (double) cpu.toNanos();
    }

    @Override
    public String toString() {
      double nanos = (double) time.toNanos();
      return String.format(
          Locale.ROOT,
          "%,.0f reads a second on %.2f of a core: %,.0f a CPU-second",
          (double) reads * 1e9 / nanos,
          (double) cpu.toNanos() / nanos,
          readsACpuSecond());
    }
  }

  /**
   * What a run measured.
   *
   * @param cost while new items come
   * @param steady while none does, which are the frames that the baseline gets
   * @param fromField for each item that came during the run, from entering the field to the webhook
   * @param fromEvent the part of that after the service had its ucode
   */
  public record Result(
      long reported,
      long counted,
      int items,
      int arrivals,
      Cost cost,
      Cost steady,
      List<Duration> fromField,
      List<Duration> fromEvent) {}

  private Load(Fleet fleet) {
    this.fleet = fleet;
  }

  /** Warms up for as long as it then measures. */
  public static Result run(int readers, Duration time) throws IOException, InterruptedException {
    try (Fleet fleet = new Fleet(readers);
        TempFolder folder = TempFolder.create("nifuda-load")) {
      Load load = new Load(fleet);
      try (Webhook webhook = new Webhook(load::hear);
          ServeProcess service =
              new ServeProcess(
                  folder.path(),
                  "presence: {arriveAfter: 0s}\noutputs: ["
                      + webhook.output()
                      + "]\n"
                      + fleet.site(),
                  "256m")) {
        return load.measure(service, time);
      }
    }
  }

  /** Measures the baseline in the same way. */
  public static Cost count(int readers, Duration time) throws IOException, ReaderException {
    try (Fleet fleet = new Fleet(readers)) {
      fleet.fill(TAGS);
      List<String> arguments = new ArrayList<>(List.of(String.join(",", FrameCounter.script())));
      fleet.readers().forEach(reader -> arguments.add(String.valueOf(reader.port())));
      try (Jvm counter = new Jvm("256m", FrameCounter.class, arguments)) {
        counter.readLine();
        waitUntil(Deadline.after(time));
        return Cost.of(fleet, counter, () -> waitUntil(Deadline.after(time)));
      }
    }
  }

  private static void waitUntil(Deadline end) {
    while (!end.hasPassed()) {
      LockSupport.parkNanos(end.nanosLeft());
    }
  }

  private void hear(Map<?, ?> event) {
    String ucode = String.valueOf(event.get("ucode"));
    if ("arrived".equals(event.get("type")) && arrived.add(ucode)) {
      Long since = placed.remove(ucode);
      if (since != null) {
        fromField.add(Duration.ofNanos(System.nanoTime() - since));
        fromEvent.add(
            Duration.between(Instant.parse(String.valueOf(event.get("time"))), Instant.now()));
      }
    }
  }

  private Result measure(ServeProcess service, Duration time)
      throws IOException, InterruptedException {
    fleet.fill(TAGS);
    ServeProcess.await(SETTLING, () -> arrived.size() == fleet.tags());
    churn(time);
    fromField.clear();
    fromEvent.clear();
    Cost cost = Cost.of(fleet, service.jvm(), () -> churn(time));
    ServeProcess.await(SETTLING, () -> arrived.size() == fleet.tags());
    Cost steady = Cost.of(fleet, service.jvm(), () -> waitUntil(Deadline.after(time)));
    fleet.readers().forEach(reader -> reader.field().clear());
    ServeProcess.await(SETTLING, () -> service.sum("readers", "reads") == fleet.reported());
    return new Result(
        fleet.reported(),
        service.sum("readers", "reads"),
        fleet.tags(),
        arrived.size(),
        cost,
        steady,
        List.copyOf(fromField),
        List.copyOf(fromEvent));
  }

  /** Each new item takes the place of the oldest at its reader, once that has arrived. */
  private void churn(Duration time) {
    long start = System.nanoTime();
    for (long n = 0; n < time.toMillis() * ARRIVALS_A_SECOND / 1000; n++) {
      waitUntil(new Deadline(start + n * 1_000_000_000L / ARRIVALS_A_SECOND));
      Field field = fleet.readers().get((int) (n % fleet.readers().size())).field();
      Gen2Tag oldest = field.tags().get(0);
      if (arrived.contains(ucodeOf(oldest))) {
        field.remove(oldest);
      }
      Gen2Tag tag = fleet.newTag();
      placed.put(ucodeOf(tag), System.nanoTime());
      field.add(tag);
    }
  }

  private static String ucodeOf(Gen2Tag tag) {
    return ((Content.Ok) TagType.ISO_18000_6_TYPE_C.decode(tag.memory(Bank.USER)))
        .ucode()
        .toString();
  }

  private static String percentiles(List<Duration> delays) {
    List<Duration> sorted = delays.stream().sorted().toList();
    return "median "
        + sorted.get(sorted.size() / 2).toMillis()
        + " ms, 99th percentile "
        + sorted.get(sorted.size() * 99 / 100).toMillis()
        + " ms";
  }

  /** Prints the result. */
  public static void main(String[] args) throws IOException, InterruptedException, ReaderException {
    int readers = args.length > 0 ? Integer.parseInt(args[0]) : 200;
    Duration time = Duration.ofSeconds(args.length > 1 ? Integer.parseInt(args[1]) : 60);
    // First, so that the emulators are compiled by the time that the service starts cold.
    Cost baseline = count(readers, time);
    Result result = run(readers, time);
    System.out.printf(
        Locale.ROOT,
"""
serve, %d readers, no new items: %s
serve, with new items: %s
reads: %,d reported, %,d counted
items: %,d came, %,d reached the webhook
to the webhook from the report that gave the ucode: %s
to the webhook from entering the field: %s
""",
        readers,
        result.steady(),
        result.cost(),
        result.reported(),
        result.counted(),
        result.items(),
        result.arrivals(),
        percentiles(result.fromEvent()),
        percentiles(result.fromField()));
    System.out.printf(
        Locale.ROOT,
        "a Netty client that counts frames: %s%nserve has %.2f of its reads a CPU-second, and %.2f"
            + " with new items%n",
        baseline,
        result.steady().readsACpuSecond() / baseline.readsACpuSecond(),
        result.cost().readsACpuSecond() / baseline.readsACpuSecond());
  }
}
