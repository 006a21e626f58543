package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.warehouse.internal.Threads;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that writes the journal and keeps it within its limit. Whatever has come in while it
 * wrote goes into its next transaction, so a busy site needs no more syncs than a quiet one.
 */
public final class Recorder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  private static final Duration ROUND = Duration.ofMillis(250);
  private static final Duration REMINDER = Duration.ofMinutes(1);
  private static final int MOST_WAITING = 50_000;
  private static final int MOST_AT_ONCE = 5000;

  private final Journal journal;
  private final InstantSource clock;
  private final BlockingQueue<List<Step>> queue = new LinkedBlockingQueue<>();
  private final AtomicInteger waiting = new AtomicInteger();
  private final List<Step> inHand = new ArrayList<>();
  private final Thread thread = new Thread(this::run, "nifuda-journal");
  private volatile JournalSettings settings;
  private volatile Status status = new Status(State.OK, null, 0);
  private volatile boolean closing;
  private Deadline nextRound = Deadline.after(Duration.ZERO);
  private Deadline nextReminder = Deadline.after(Duration.ZERO);
  private boolean full;

  /** How the journal is. */
  public enum State {
    OK,
    /** It is at its limit, and gives up delivered events before their time. */
    TRIMMING,
    /** It is at its limit, and gives up events that an output never got. */
    DROPPING,
    /** It is at its limit, and takes no more movements. */
    FULL,
    /** It cannot be written. */
    FAILING
  }

  /** A state, what it means for a person, and the octets in use. */
  public record Status(State state, @Nullable String detail, long size) {}

  /** Starts. It does not close {@code journal}. */
  public Recorder(Journal journal, JournalSettings settings, InstantSource clock)
      throws IOException {
    this.journal = journal;
    this.settings = settings;
    this.clock = clock;
    full = !journal.marks("full").isEmpty();
    // Before anyone asks for room.
    try {
      tidy();
    } catch (IOException e) {
      fail(e);
    }
    thread.start();
  }

  /** Takes up other settings. */
  public void follow(JournalSettings settings) {
    this.settings = settings;
  }

  /** Queues steps that belong together. It never blocks. */
  public void add(Step... steps) {
    waiting.addAndGet(steps.length);
    queue.add(List.of(steps));
  }

  /** Returns whether sources of events should go on, or hold back until there is room. */
  public boolean hasRoom() {
    State state = status.state();
    return state != State.FULL && state != State.FAILING && waiting.get() < MOST_WAITING;
  }

  /**
   * Returns whether a whole transaction waits behind the one in hand, so that more would not be
   * written sooner.
   */
  public boolean isBusy() {
    return waiting.get() >= 2 * MOST_AT_ONCE;
  }

  /** Returns how the journal was a moment ago. */
  public Status status() {
    return status;
  }

  private void run() {
    while (!closing || waiting.get() > 0) {
      try {
        write();
        if (nextRound.hasPassed()) {
          tidy();
        }
      } catch (IOException | RuntimeException e) {
        fail(e);
        if (closing) {
          return;
        }
        LockSupport.parkNanos(ROUND.toNanos());
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void fail(Exception cause) {
    report(
        State.FAILING,
        cause.getMessage()
            + "; no movement is recorded until it can be written. If its disk is full, free some"
            + " space",
        status.size());
  }

  private void write() throws IOException, InterruptedException {
    List<Step> next =
        inHand.isEmpty() ? queue.poll(nextRound.nanosLeft(), TimeUnit.NANOSECONDS) : null;
    while (next != null) {
      inHand.addAll(next);
      next = inHand.size() < MOST_AT_ONCE ? queue.poll() : null;
    }
    if (!inHand.isEmpty()) {
      journal.append(inHand);
      waiting.addAndGet(-inHand.size());
      inHand.clear();
    }
  }

  private void tidy() throws IOException {
    JournalSettings now = settings;
    journal.cursors().save();
    // Once full, it stays so until a tenth is free, or it would be full again with the next event.
    long limit = status.state() == State.FULL ? now.limit() / 10 * 9 : now.limit();
    Retention.Round round = journal.retention().run(now, limit);
    nextRound = Deadline.after(round.more() ? Duration.ZERO : ROUND);
    State state = stateAfter(round, now.limit());
    String detail = explain(state, now.limit());
    if (full != (state == State.FULL || state == State.DROPPING)) {
      Event event =
          Event.of(full ? EventType.JOURNAL_OK : EventType.JOURNAL_FULL, clock.instant(), null);
      full = !full;
      add(
          new Step.Tell(event.with(Field.DETAIL, full ? detail : null)),
          new Step.Mark("full", full ? "" : null));
    }
    report(state, detail, round.size());
  }

  private State stateAfter(Retention.Round round, long limit) {
    State before = status.state();
    boolean nearLimit = round.size() > limit / 10 * 9;
    return switch (round.pressure()) {
      case FULL -> State.FULL;
      case DROPPED -> State.DROPPING;
      case TRIMMED -> before == State.FULL ? before : State.TRIMMING;
      case NONE ->
          nearLimit && (before == State.TRIMMING || (before == State.DROPPING && isBehind()))
              ? before
              : State.OK;
    };
  }

  private boolean isBehind() {
    return journal.cursors().slowest() < journal.last();
  }

  private static @Nullable String explain(State state, long limit) {
    String reached = "the journal is at its limit of " + limit / 1_000_000 + " MB";
    return switch (state) {
      case TRIMMING -> reached + ", and keeps delivered events for less than journal.keep";
      case DROPPING ->
          reached
              + ", and drops events that an output never got; bring the output back, or raise"
              + " journal.limit";
      case FULL ->
          reached
              + ", and no movement is recorded; bring back the output that is behind, discard what"
              + " is set aside, or raise journal.limit";
      case OK, FAILING -> null;
    };
  }

  private void report(State state, @Nullable String detail, long size) {
    State before = status.state();
    status = new Status(state, detail, size);
    if (state == State.OK && before != state) {
      LOG.warn("the journal is in order again");
    } else if (state == State.TRIMMING && before != state) {
      LOG.warn("{}", detail);
    } else if (state.compareTo(State.DROPPING) >= 0
        && (before != state || nextReminder.hasPassed())) {
      nextReminder = Deadline.after(REMINDER);
      LOG.error("{}", detail);
    }
  }

  /** Writes what is queued, and stops. */
  @Override
  public void close() {
    closing = true;
    queue.add(List.of());
    Threads.join(thread);
  }
}
