package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.nifuda.tagformat.Octets;

/** Watches a reader on a thread of its own, and keeps what it hears. */
final class Watcher implements AutoCloseable {
  private final List<TagRead> reads = new ArrayList<>();
  private final FutureTask<Void> task;
  private volatile boolean stop;
  private int silences;

  Watcher(TagReader reader) {
    this(reader, () -> {});
  }

  Watcher(TagReader reader, Runnable afterEachCall) {
    task =
        new FutureTask<>(
            () -> {
              reader.watch(
                  batch -> {
                    add(batch);
                    afterEachCall.run();
                  },
                  () -> stop);
              return null;
            });
    new Thread(task, "watcher").start();
  }

  private synchronized void add(List<TagRead> batch) {
    reads.addAll(batch);
    silences += batch.isEmpty() ? 1 : 0;
  }

  synchronized List<TagRead> reads() {
    return List.copyOf(reads);
  }

  /** Returns the number of calls with no reads. */
  synchronized int silences() {
    return silences;
  }

  synchronized long count() {
    return reads.stream().mapToLong(TagRead::count).sum();
  }

  static Predicate<TagRead> of(Octets serial) {
    return read -> serial.equals(read.id().tid()) || serial.equals(read.id().uid());
  }

  static Predicate<TagRead> holding(long number) {
    return read -> Tags.ucode(number).equals(read.ucode());
  }

  /** Waits for a read that passes {@code test}, and returns the first. */
  TagRead await(Predicate<TagRead> test) {
    until(() -> reads().stream().anyMatch(test));
    return reads().stream().filter(test).findFirst().orElseThrow();
  }

  void awaitMore(int more) {
    long wanted = count() + more;
    until(() -> count() >= wanted);
  }

  void until(BooleanSupplier condition) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(40))
        .until(() -> task.isDone() || condition.getAsBoolean());
    if (task.isDone()) {
      assertThat(task).as("the watch ended").succeedsWithin(Duration.ZERO);
    }
  }

  /** Waits for the watch to end by itself. */
  void join() throws Exception {
    task.get(40, TimeUnit.SECONDS);
  }

  @Override
  public void close() throws Exception {
    stop = true;
    join();
  }
}
