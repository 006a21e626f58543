package org.nifuda.warehouse.internal.delivery;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Backoff;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.warehouse.internal.Threads;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.journal.Cursors;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.journal.SetAside;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.output.Stock;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries the journal to one output, on a thread of its own, so that a dead receiver holds up
 * nothing else.
 */
public final class Courier {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
  private static final Duration IDLE = Duration.ofSeconds(1);

  private final OutputSettings settings;
  private final Journal journal;
  private final Supplier<@Nullable Stock> stock;
  private final SetAside setAside;
  private final Backoff backoff = new Backoff();
  private final AtomicLong delivered = new AtomicLong();
  private final AtomicLong failures = new AtomicLong();
  private final Semaphore news = new Semaphore(0);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Runnable wake = this::wake;
  private final Thread thread;
  private final AtomicBoolean resends = new AtomicBoolean(true);
  private volatile long refused;
  private volatile @Nullable String trouble;
  private long droppedAtCount;
  private Deadline nextIdle = Deadline.after(IDLE);
  private Deadline nextComplaint = Deadline.after(Duration.ZERO);

  /**
   * How an output is.
   *
   * @param trouble why the last try failed, if it did
   * @param backlog the events that it has yet to go through
   * @param dropped those that were gone before it got them
   * @param delivered like {@code failures}, since this output was started
   */
  public record Status(
      OutputSettings settings,
      @Nullable String trouble,
      long backlog,
      long setAside,
      long dropped,
      long delivered,
      long failures) {}

  private interface Done {
    void with(List<Entry> entries) throws IOException;
  }

  Courier(OutputSettings settings, Journal journal, Supplier<@Nullable Stock> stock) {
    this.stock = stock;
    this.settings = settings;
    this.journal = journal;
    setAside = journal.setAside(settings.name());
    thread = new Thread(this::run, "nifuda-output-" + settings.name());
    thread.setDaemon(true);
    journal.onAppend(wake);
    thread.start();
  }

  /** Returns how it is, without blocking. */
  public Status status() {
    Cursors.Position at = journal.cursors().of(settings.name());
    return new Status(
        settings,
        trouble,
        Math.max(0, journal.last() - at.sequence()),
        refused,
        at.dropped(),
        delivered.get(),
        failures.get());
  }

  /** Returns the events after a sequence that are set aside. */
  public List<SetAside.Refusal> setAside(long after, int limit) throws IOException {
    return setAside.page(after, limit);
  }

  /** Sends again those that are set aside in a range of sequences, and returns their number. */
  public int resend(long first, long last) throws IOException {
    int count = setAside.resend(first, last);
    resends.set(true);
    wake();
    return count;
  }

  /** Gives up those that are set aside in a range of sequences, and returns their number. */
  public int discard(long first, long last) throws IOException {
    int count = setAside.discard(first, last);
    LOG.warn("{}: {} events that were set aside are discarded", settings.name(), count);
    recount();
    return count;
  }

  private synchronized void recount() throws IOException {
    refused = setAside.count();
  }

  private void wake() {
    if (news.availablePermits() == 0) {
      news.release();
    }
  }

  private void run() {
    try (Output output = settings.destination().open()) {
      while (closing.getCount() > 0) {
        try {
          step(output);
        } catch (IOException | RuntimeException e) {
          failures.incrementAndGet();
          noteTrouble(e instanceof IOException ? e.getMessage() : "a fault in Nifuda: " + e);
          backoff.failed();
          if (closing.await(backoff.next().nanosLeft(), TimeUnit.NANOSECONDS)) {
            return;
          }
        }
      }
    } catch (InterruptedException e) {
      // Closed while it waited for the receiver. The cursor has not moved.
    }
  }

  private void step(Output output) throws IOException, InterruptedException {
    if (resends.getAndSet(false)) {
      resend(output);
    }
    String name = settings.name();
    long dropped = journal.cursors().of(name).dropped();
    if (dropped != droppedAtCount && refused > 0) {
      recount();
    }
    droppedAtCount = dropped;
    long last = journal.last();
    long at = journal.cursors().of(name).sequence();
    List<Entry> page = at < last ? journal.after(at, output.batchSize()) : List.of();
    long gone = journal.cursors().skip(name, page.isEmpty() ? last : page.get(0).sequence() - 1);
    if (gone > 0) {
      LOG.error(
          "{}: {} events were removed from the journal before this output got them", name, gone);
    }
    if (page.isEmpty()) {
      if (!resends.get() && !news.tryAcquire(IDLE.toNanos(), TimeUnit.NANOSECONDS)) {
        idle(output);
        caughtUp(output, last);
        worked();
      }
      return;
    }
    List<Entry> wanted =
        page.stream()
            .filter(it -> settings.events().contains(it.event().type()) && output.takes(it.event()))
            .toList();
    send(output, wanted, this::advance, entry -> advance(List.of(entry)));
    advance(page);
    if (!wanted.isEmpty()) {
      nextIdle = Deadline.after(IDLE);
    } else if (nextIdle.hasPassed()) {
      // The journal is busy, but with nothing for this output.
      idle(output);
      worked();
    }
    if (page.size() < output.batchSize()) {
      caughtUp(output, page.get(page.size() - 1).sequence());
    }
  }

  private void idle(Output output) throws IOException, InterruptedException {
    output.idle();
    nextIdle = Deadline.after(IDLE);
  }

  private void caughtUp(Output output, long sequence) throws IOException, InterruptedException {
    Stock now = stock.get();
    if (now != null) {
      output.caughtUp(sequence, now);
    }
  }

  private void advance(List<Entry> entries) {
    journal.cursors().advance(settings.name(), entries.get(entries.size() - 1).sequence());
  }

  private void resend(Output output) throws IOException, InterruptedException {
    boolean more = true;
    try {
      recount();
      List<Entry> entries = setAside.toResend(output.batchSize());
      send(output, entries, setAside::remove, entry -> {});
      recount();
      more = !entries.isEmpty();
    } finally {
      if (more) {
        resends.set(true);
      }
    }
  }

  /** Sends in order. A batch that is refused is halved until the events at fault stand alone. */
  private void send(Output output, List<Entry> entries, Done taken, Consumer<Entry> putAside)
      throws IOException, InterruptedException {
    if (entries.isEmpty()) {
      return;
    }
    try {
      output.send(entries);
      delivered.addAndGet(entries.size());
      taken.with(entries);
    } catch (Refused e) {
      if (entries.size() > 1) {
        int half = entries.size() / 2;
        send(output, entries.subList(0, half), taken, putAside);
        send(output, entries.subList(half, entries.size()), taken, putAside);
      } else {
        putAside(entries.get(0), String.valueOf(e.getMessage()));
        putAside.accept(entries.get(0));
      }
    }
    worked();
  }

  private void worked() {
    backoff.succeeded();
    noteTrouble(null);
  }

  private void putAside(Entry entry, String reason) throws IOException {
    setAside.add(entry, reason);
    synchronized (this) {
      refused++;
    }
    if (nextComplaint.hasPassed()) {
      nextComplaint = Deadline.after(IDLE.multipliedBy(10));
      LOG.error("{}: event {} is set aside: {}", settings.name(), entry.id(), reason);
    }
  }

  private void noteTrouble(@Nullable String now) {
    if (now != null && trouble == null) {
      LOG.warn("{}: {}; its events wait in the journal", settings.name(), now);
    } else if (now == null && trouble != null) {
      LOG.warn("{}: it works again", settings.name());
    }
    trouble = now;
  }

  /** Begins to close, without waiting. */
  void shut() {
    closing.countDown();
    journal.forget(wake);
    wake();
  }

  /** Waits for its end until the deadline, and then cuts its send short. */
  void awaitEnd(Deadline deadline) {
    Threads.join(thread, Duration.ofNanos(deadline.nanosLeft()).plusMillis(1));
    thread.interrupt();
  }
}
