package org.nifuda.warehouse.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;

/** Events to send, and what to expect of a try. */
public final class Samples {
  public static final Instant TIME = Instant.parse("2026-01-15T09:30:00Z");
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  private Samples() {}

  public static Event about(EventType type, int item) {
    return Event.of(type, TIME, Subject.of(new Ucode(0x1C00_0000_0000L, item)));
  }

  public static Entry entry(long sequence, Event event) {
    return new Entry(sequence, 0x0123_4567_89AB_CDEFL, event);
  }

  /** Returns arrivals of seven items in turn. */
  public static List<Entry> entries(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(it -> entry(it, about(EventType.ARRIVED, it % 7).with(Field.ZONE, "入荷 1")))
        .toList();
  }

  public static List<String> ids(List<Entry> entries) {
    return entries.stream().map(it -> it.id().toString()).toList();
  }

  public static List<String> lines(List<Entry> entries) {
    return entries.stream().map(Entry::toJson).toList();
  }

  /** Asserts a failure that sets nothing aside, and returns its message. */
  public static String assertFaultOfSetUp(Output output, String cause) {
    Throwable failure = catchThrowable(() -> output.send(entries(1, 2)));
    assertThat(failure)
        .isInstanceOf(IOException.class)
        .isNotInstanceOf(Refused.class)
        .hasMessageContaining(cause);
    return failure.getMessage();
  }

  /** Asserts that an interrupt ends a try which waits. */
  public static void assertEndsOnInterrupt(Output output) {
    CompletableFuture<Throwable> end = new CompletableFuture<>();
    Thread courier =
        new Thread(() -> end.complete(catchThrowable(() -> output.send(entries(1, 2)))));
    courier.start();
    await().until(() -> courier.getState() == Thread.State.TIMED_WAITING);
    courier.interrupt();
    assertThat(end.join()).isInstanceOf(InterruptedException.class);
  }

  /** Returns a port that takes connections and says nothing. */
  public static ServerSocket silence() throws IOException {
    return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  }
}
