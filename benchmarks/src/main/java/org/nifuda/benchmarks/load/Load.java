package org.nifuda.benchmarks.load;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.nifuda.app.console.TempFolder;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * Holds 50 emulated readers at 1,100 reads a second each for a minute, while new items keep coming,
 * and counts what is lost. Arguments are another number of readers, and of seconds.
 */
public final class Load {
  private static final int TAGS = 50;
  private static final int ARRIVALS_A_SECOND = 50;
  private static final AirTime AIR =
      new AirTime(Duration.ofNanos(1_000_000_000L / 1100), Duration.ZERO, Duration.ZERO);
  private static final Duration SETTLING = Duration.ofSeconds(60);

  private final List<LlrpEmulator> readers = new ArrayList<>();
  private final Map<String, Long> placed = new ConcurrentHashMap<>();
  private final List<Long> delays = Collections.synchronizedList(new ArrayList<>());
  private final Set<String> arrived = ConcurrentHashMap.newKeySet();
  private int tags;

  /**
   * What a run measured.
   *
   * @param delays for each item that came during the run, from entering the field to the webhook;
   *     sorted
   */
  public record Result(
      long reported,
      long counted,
      int items,
      int arrivals,
      double readsASecond,
      double cores,
      List<Duration> delays) {}

  private Load() {}

  /** Warms up for a third of the time, then measures. */
  public static Result run(int readers, Duration time) throws IOException, InterruptedException {
    Load load = new Load();
    try (TempFolder folder = TempFolder.create("nifuda-load");
        Webhook webhook = new Webhook(load::hear)) {
      StringBuilder site =
          new StringBuilder(
              "presence: {arriveAfter: 0s}\noutputs: [" + webhook.output() + "]\nreaders:\n");
      for (int n = 0; n < readers; n++) {
        load.readers.add(LlrpEmulator.builder().airTime(AIR).start());
        site.append(
            "- {name: r%d, address: '%s?antennas=1'}\n"
                .formatted(n, load.readers.get(n).address()));
      }
      try (ServeProcess service = new ServeProcess(folder.path(), site.toString(), "256m")) {
        return load.measure(service, time);
      }
    } finally {
      load.readers.forEach(LlrpEmulator::close);
    }
  }

  private void hear(Map<?, ?> event) {
    String ucode = String.valueOf(event.get("ucode"));
    if ("arrived".equals(event.get("type")) && arrived.add(ucode)) {
      delays.add(System.nanoTime() - placed.getOrDefault(ucode, 0L));
    }
  }

  private Result measure(ServeProcess service, Duration time)
      throws IOException, InterruptedException {
    readers.forEach(reader -> IntStream.range(0, TAGS).forEach(n -> place(reader)));
    ServeProcess.await(SETTLING, () -> arrived.size() == tags);
    churn(time.dividedBy(3));
    delays.clear();
    long start = System.nanoTime();
    long before = reported();
    Duration cpu = service.cpu();
    churn(time);
    double nanos = (double) (System.nanoTime() - start);
    double rate = (double) (reported() - before) * 1e9 / nanos;
    double cores = (double) service.cpu().minus(cpu).toNanos() / nanos;
    ServeProcess.await(SETTLING, () -> arrived.size() == tags);
    readers.forEach(reader -> reader.field().clear());
    ServeProcess.await(SETTLING, () -> service.sum("readers", "reads") == reported());
    return new Result(
        reported(),
        service.sum("readers", "reads"),
        tags,
        arrived.size(),
        rate,
        cores,
        List.copyOf(delays).stream().sorted().map(Duration::ofNanos).toList());
  }

  /** Each new item takes the place of the oldest at its reader, once that has arrived. */
  private void churn(Duration time) {
    long start = System.nanoTime();
    for (long n = 0; n < time.toMillis() * ARRIVALS_A_SECOND / 1000; n++) {
      LockSupport.parkNanos(start + n * 1_000_000_000L / ARRIVALS_A_SECOND - System.nanoTime());
      LlrpEmulator reader = readers.get((int) (n % readers.size()));
      Gen2Tag oldest = reader.field().tags().get(0);
      if (TagType.ISO_18000_6_TYPE_C.decode(oldest.memory(Bank.USER)) instanceof Content.Ok ok
          && arrived.contains(ok.ucode().toString())) {
        reader.field().remove(oldest);
      }
      place(reader);
    }
  }

  private void place(LlrpEmulator reader) {
    Ucode ucode = new Ucode(1, ++tags);
    placed.put(ucode.toString(), System.nanoTime());
    reader
        .field()
        .add(
            Gen2Tag.of(Chip.MONZA_4QT, tags)
                .withUserMemory(TagType.ISO_18000_6_TYPE_C.encode(ucode, UcodeOid.UID)));
  }

  private long reported() {
    return readers.stream().mapToLong(LlrpEmulator::readsReported).sum();
  }

  /** Prints the result. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int readers = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    Result result =
        run(readers, Duration.ofSeconds(args.length > 1 ? Integer.parseInt(args[1]) : 60));
    List<Duration> delays = result.delays();
    System.out.printf(
        Locale.ROOT,
        "%d readers: %,.0f reads a second on %.2f of a core%nreads: %,d reported, %,d"
            + " counted%nitems: %,d came, %,d reached the webhook%nfrom entering the field to the"
            + " webhook: median %d ms, 99th percentile %d ms%n",
        readers,
        result.readsASecond(),
        result.cores(),
        result.reported(),
        result.counted(),
        result.items(),
        result.arrivals(),
        delays.get(delays.size() / 2).toMillis(),
        delays.get(delays.size() * 99 / 100).toMillis());
  }
}
