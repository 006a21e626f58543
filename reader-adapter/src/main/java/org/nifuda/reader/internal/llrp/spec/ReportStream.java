package org.nifuda.reader.internal.llrp.spec;

import static org.nifuda.reader.internal.llrp.wire.TagReportData.ABSENT;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Waits;
import org.nifuda.reader.internal.llrp.wire.Notice;
import org.nifuda.reader.internal.llrp.wire.TagReportData;

/** Carries reports from the event loop to the thread that runs specs. */
public final class ReportStream {
  // Reports that nobody waits for are dropped past this, so an idle link holds little.
  private static final int CAPACITY = 4096;

  private final BlockingQueue<Notice> notices = new LinkedBlockingQueue<>();
  private final Clock clock;
  private int antenna = ABSENT;
  private int rssi = ABSENT;
  private boolean started;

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
  public ReportStream(Clock clock) {
    this.clock = clock;
  }

  /** Takes a notice from the link. It never blocks. */
  public void add(Notice notice) {
    if (notices.size() < CAPACITY || !(notice instanceof Notice.Tags)) {
      notices.add(notice);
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
      Notice notice = Waits.poll(notices, deadline).orElse(null);
      if (notice == null) {
        break;
      } else if (notice instanceof Notice.Down down) {
        notices.add(down);
        throw down.cause();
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
      // A reader may leave out a value that has not changed (LLRP 1.1, 14.2.3).
      antenna = tag.antennaId() == ABSENT ? antenna : tag.antennaId();
      rssi = tag.peakRssi() == ABSENT ? rssi : tag.peakRssi();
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
