package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Watches a Bluetooth source on a thread of its own, through any loss of the link. */
final class Listening implements AutoCloseable {
  final List<TagRead> reads = new CopyOnWriteArrayList<>();
  final List<String> events = new CopyOnWriteArrayList<>();
  final AtomicInteger emptyCalls = new AtomicInteger();
  final AtomicInteger callsAtLoss = new AtomicInteger(-1);

  private final TagReader reader;
  private final CompletableFuture<Void> done;
  private volatile boolean stopped;

  Listening(String address) throws ReaderException {
    reader = TagReader.open(address, event -> events.add(event.message()));
    done = CompletableFuture.runAsync(this::run, task -> new Thread(task).start());
  }

  private void run() {
    while (!stopped) {
      try {
        if (reader.awaitReady(Duration.ofMillis(100))) {
          reader.watch(this::hear, () -> stopped);
        }
      } catch (ReaderException e) {
        assertThat(e.reason()).isEqualTo(ReaderException.Reason.LINK_LOST);
        callsAtLoss.compareAndSet(-1, emptyCalls.get());
      }
    }
  }

  private void hear(List<TagRead> some) {
    reads.addAll(some);
    emptyCalls.addAndGet(some.isEmpty() ? 1 : 0);
  }

  /** Waits for a device's oldest read that has not been taken, and takes it. */
  TagRead next(String address) {
    Callable<Optional<TagRead>> first =
        () -> reads.stream().filter(read -> address.equals(read.id().address())).findFirst();
    TagRead read =
        await()
            .pollInSameThread()
            .pollInterval(Duration.ofMillis(10))
            .until(first, Optional::isPresent)
            .orElseThrow();
    reads.remove(read);
    return read;
  }

  String readings(String address) {
    Map<Quantity, String> texts = new TreeMap<>();
    next(address)
        .broadcast()
        .readings()
        .forEach(
            (quantity, value) -> texts.put(quantity, value.stripTrailingZeros().toPlainString()));
    return texts.toString();
  }

  void awaitEvent(String text) {
    await().untilAsserted(() -> assertThat(events).anyMatch(event -> event.contains(text)));
  }

  @Override
  public void close() {
    stopped = true;
    try (reader) {
      done.join();
    }
  }
}
