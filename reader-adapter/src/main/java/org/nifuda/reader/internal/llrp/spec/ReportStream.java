package org.nifuda.reader.internal.llrp.spec;

import static org.nifuda.reader.internal.llrp.wire.TagReportData.ABSENT;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Waits;
import org.nifuda.reader.internal.llrp.wire.Notice;
import org.nifuda.reader.internal.llrp.wire.ReportDecoder;
import org.nifuda.reader.internal.llrp.wire.TagReportData;

/** Carries reports from the event loop to the thread that runs specs. */
public final class ReportStream {
  static final Duration TICK = Duration.ofMillis(80);

  // Reports that nobody waits for are dropped past this, so an idle link holds little.
  private static final int CAPACITY = 4096;

  // With a tap nothing is dropped: past this many octets of reports, the socket is left unread
  // until the tap catches up. Hundreds of readers may all be this far behind, in one heap.
  private static final int BACKLOG = 8192;

  private final AtomicInteger octets = new AtomicInteger();
  private final BlockingQueue<Notice> notices = new LinkedBlockingQueue<>();
  private final Clock clock;
  private final Consumer<String> warn;
  private int antenna = ABSENT;
  private int rssi = ABSENT;
  private int count = 1;
  private boolean started;
  private volatile @Nullable Tap tap;
  private volatile boolean paused;
  private boolean heldBack;

  /** Hears every entry of every report, whichever spec it is of, on the thread that runs specs. */
  interface Tap {
    /** Takes an entry. {@code antenna} and {@code rssi} are ABSENT if the reader never said. */
    void entry(TagReportData tag, int antenna, int rssi, int count);

    /**
     * Comes between the notices of {@link #follow}, and at least each {@link #TICK} of its wait.
     */
    void tick();

    /** Holds the reader back, or lets it go on. It may be called on any thread. */
    void pause(boolean paused);
  }

  /** Hears each entry of a report. */
  @FunctionalInterface
  interface Sink {
    /** Returns whether it has all that it waited for. */
    boolean accept(TagReportData tag, Sighting sighting);
  }

  /** Why {@link #follow} returned. */
  enum End {
    SATISFIED,
    ROSPEC_ENDED,
    DEADLINE
  }

  /** Creates one for a link. */
  public ReportStream(Clock clock, Consumer<String> warn) {
    this.clock = clock;
    this.warn = warn;
  }

  /** Takes a notice from the link. It never blocks. */
  public void add(Notice notice) {
    Tap current = tap;
    if (current != null && notice instanceof Notice.Report && octets.get() >= BACKLOG) {
      // Before the notice is queued, so that whoever takes that sees the pause and ends it.
      current.pause(true);
      paused = true;
    }
    if (current != null || notices.size() < CAPACITY || !(notice instanceof Notice.Report)) {
      octets.addAndGet(notice instanceof Notice.Report report ? report.frame().length : 0);
      notices.add(notice);
    }
  }

  /** Sets the tap, and returns the number of entries that were waiting, which it does not get. */
  int tap(Tap fresh) throws ReaderException {
    int stale = 0;
    for (int left = notices.size(); left > 0; left--) {
      if (next(Deadline.after(Duration.ZERO)) instanceof Notice.Tags report) {
        stale += report.tags().size();
      }
    }
    tap = fresh;
    return stale;
  }

  void untap() {
    Tap last = tap;
    tap = null;
    if (last != null) {
      last.pause(false);
    }
  }

  /** Returns the next notice, or null at the deadline. The tap has had a report's entries. */
  @Nullable Notice next(Deadline deadline) throws ReaderException {
    Notice notice = take(deadline);
    if (notice instanceof Notice.Tags report) {
      for (TagReportData tag : report.tags()) {
        note(tag);
      }
    }
    return notice;
  }

  private @Nullable Notice take(Deadline deadline) throws ReaderException {
    Tap current = tap;
    if (paused && current != null && octets.get() < BACKLOG / 2) {
      paused = false;
      heldBack = true;
      current.pause(false);
    }
    Notice notice = Waits.poll(notices, deadline).orElse(null);
    if (notice instanceof Notice.Down down) {
      notices.add(down);
      throw down.cause();
    } else if (notice instanceof Notice.Report raw) {
      octets.addAndGet(-raw.frame().length);
      ReportDecoder.Report report = ReportDecoder.decode(raw.frame());
      if (report.faults() > 0) {
        warn.accept("a tag report had broken entries: " + report.faults() + "; the rest was used");
      }
      return new Notice.Tags(report.tags());
    }
    return notice;
  }

  /** Returns whether the socket has been left unread since this was last asked. */
  boolean wasHeldBack() {
    boolean was = heldBack;
    heldBack = false;
    return was;
  }

  private void note(TagReportData tag) {
    // A reader may leave out a value that has not changed (LLRP 1.1, 14.2.3).
    antenna = tag.antennaId() == ABSENT ? antenna : tag.antennaId();
    rssi = tag.peakRssi() == ABSENT ? rssi : tag.peakRssi();
    count = tag.tagSeenCount() == ABSENT ? count : Math.max(1, tag.tagSeenCount());
    Tap current = tap;
    if (current != null) {
      current.entry(tag, antenna, rssi, count);
    }
  }

  /** Forgets that an ROSpec started, since the end of its last run may still be on the way. */
  void expectStart() {
    started = false;
  }

  boolean hasStarted() {
    return started;
  }

  /** Feeds {@code sink} with the reports of ROSpec {@code id}. */
  End follow(int id, Deadline deadline, Sink sink) throws ReaderException {
    // Past the deadline, only what had come by then: a reader that never pauses cannot hold us.
    int backlog = -1;
    while (backlog != 0) {
      Tap current = tap;
      if (current != null) {
        current.tick();
      }
      boolean sliced = current != null && deadline.nanosLeft() > TICK.toNanos();
      Notice notice = take(sliced ? Deadline.after(TICK) : deadline);
      if (notice == null && !sliced) {
        break;
      } else if (notice instanceof Notice.Tags report && deliver(id, report.tags(), sink)) {
        return End.SATISFIED;
      } else if (notice instanceof Notice.RoSpecChange change && change.roSpecId() == id) {
        boolean ended = started && !change.started();
        started = change.started();
        if (ended) {
          return End.ROSPEC_ENDED;
        }
      }
      if (deadline.hasPassed()) {
        backlog = backlog < 0 ? notices.size() : backlog - 1;
      }
    }
    return End.DEADLINE;
  }

  private boolean deliver(int id, List<TagReportData> tags, Sink sink) {
    Instant now = clock.instant();
    boolean satisfied = false;
    for (TagReportData tag : tags) {
      note(tag);
      if (tag.roSpecId() == ABSENT || tag.roSpecId() == id) {
        satisfied |=
            sink.accept(
                tag,
                new Sighting(
                    antenna == ABSENT ? List.of() : List.of(antenna),
                    rssi == ABSENT ? null : rssi,
                    Math.max(1, tag.tagSeenCount()),
                    now));
      }
    }
    return satisfied;
  }
}
