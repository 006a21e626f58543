package org.nifuda.reader.internal.llrp.spec;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.Notice;
import org.nifuda.reader.internal.llrp.wire.Request;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.reader.internal.llrp.wire.Tlv;

/**
 * Keeps a watch's specs running. Answers come in the same queue as reports, so reads go on being
 * delivered, and a stop is noticed, while it waits for the reader.
 */
public final class WatchRunner {
  private static final Duration POLL = Duration.ofMillis(60);
  // After this long with no read, the reader is asked whether its ROSpec is running.
  private static final Duration SILENCE = Duration.ofMillis(250);
  // How long a stop waits for a reader that does not answer.
  private static final Duration GRACE = Duration.ofSeconds(1);
  private static final Duration CHANNEL_TURN = Duration.ofSeconds(2);
  private static final int ACTIVE = 2;

  private final Link link;
  private final ReportStream reports;
  private final WatchRequests requests;
  private final Runnable emptied;
  private final Ear ear;
  private final BooleanSupplier stop;
  private final WatchTap tap;

  private @Nullable Stint stint;
  private boolean started;
  private boolean ended;
  private boolean vanished;
  private boolean refusesPolls;
  private int trialPoll;
  private int check;
  private int lastAntenna;
  private Duration unanswered = Duration.ZERO;
  // The part of that in which the answer may have lain in the socket, behind unread reports.
  private Duration excused = Duration.ZERO;
  private Deadline nextCheck = Deadline.after(SILENCE);
  private Deadline nextChannel = Deadline.never();

  /** Hears what a watch's reader reports. */
  public interface Ear {
    /** Takes a read. {@code refused} got a tag error, which may be noise or the end of a bank. */
    void heard(
        Reading reading, @Nullable Read refused, int antenna, @Nullable Integer rssi, int count);

    /** Passes on the reads so far. With none, the reader has just said that it is listening. */
    void deliver();

    /** Learns of entries from before the watch, which it does not get. */
    void stale(int entries);
  }

  /** The work of a watch, which only an exception ends. */
  @FunctionalInterface
  public interface Work {
    /** Does it. */
    void run() throws ReaderException;
  }

  /** Unwinds a watch that was told to stop, from however deep in a tag's operations. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  /** {@code emptied} is told whenever all specs are deleted. */
  WatchRunner(
      Link link,
      ReportStream reports,
      WatchRequests requests,
      Runnable emptied,
      Ear ear,
      BooleanSupplier stop) {
    this.link = link;
    this.reports = reports;
    this.requests = requests;
    this.emptied = emptied;
    this.ear = ear;
    this.stop = stop;
    tap = new WatchTap(link, requests, ear, stop);
  }

  /** Does {@code work} until the stop, delivers the last reads, and leaves the reader empty. */
  public void run(Work work) throws ReaderException {
    boolean clean = false;
    try {
      ear.stale(reports.tap(tap));
      // Only a refusal comes back as an answer, and it does before the first ROSpec is made.
      trialPoll = link.post(Request.GET_REPORT);
      clean = finish(work);
    } catch (ReaderException e) {
      drain();
      throw e;
    } finally {
      link.pollReports(Duration.ZERO);
      reports.untap();
      if (!clean) {
        link.post(WatchRequests.DELETE_ACCESSSPECS);
        link.post(WatchRequests.DELETE_ROSPECS);
        emptied.run();
      }
    }
  }

  /** Returns false if the reader did not answer in time. */
  private boolean finish(Work work) throws ReaderException {
    try {
      work.run();
    } catch (Stopped e) {
      tap.flush();
    }
    try {
      unload();
      // A reader may keep the last reads until it is asked. The second request marks their end.
      link.post(Request.GET_REPORT);
      ask(WatchRequests.GET_ROSPECS);
      return true;
    } catch (Stopped e) {
      return false;
    }
  }

  /** Delivers what came before a link's end, which an operation on a tag may have met first. */
  private void drain() throws ReaderException {
    try {
      while (link.failure().isPresent() && reports.next(Deadline.after(Duration.ZERO)) != null) {
        tap.flush();
      }
    } finally {
      tap.flush();
    }
  }

  /** Starts a stint. Returns false if the reader has no room for all its AccessSpecs. */
  public boolean load(Stint next) throws ReaderException {
    boolean stays = stint != null && requests.isTriggered(stint) && next.isForAll() && !vanished;
    if (stays) {
      ask(WatchRequests.DELETE_ACCESSSPECS);
    } else {
      unload();
      require(requests.addRoSpec(next, lastAntenna, refusesPolls));
    }
    for (int i = 0; i < next.accesses().size(); i++) {
      Request add = requests.addAccessSpec(next.accesses().get(i), i);
      if (i == 0) {
        require(add);
      } else if (!ask(add).isSuccess()) {
        return false;
      }
      require(requests.enableAccessSpec(i));
    }
    stint = next;
    if (!stays) {
      started = false;
      ended = false;
      vanished = false;
      require(requests.enable);
      start(next);
      link.pollReports(refusesPolls ? Duration.ZERO : POLL);
      nextChannel = requests.changesChannel() ? Deadline.after(CHANNEL_TURN) : Deadline.never();
    }
    return true;
  }

  private void start(Stint current) throws ReaderException {
    if (!requests.isTriggered(current)) {
      Response response = ask(requests.start);
      // One with an Immediate trigger may be running already.
      if (!response.isSuccess() && state(ask(WatchRequests.GET_ROSPECS)) != ACTIVE && !started) {
        throw link.refusal(requests.start.name(), response);
      }
    }
  }

  /** Takes all specs off the reader. Readers refuse to stop or delete what is not there. */
  public void unload() throws ReaderException {
    Stint last = stint;
    stint = null;
    link.pollReports(Duration.ZERO);
    if (last != null) {
      ask(requests.stop);
      lastAntenna = last.isForAll() ? tap.antenna : lastAntenna;
    }
    ask(WatchRequests.DELETE_ACCESSSPECS);
    ask(WatchRequests.DELETE_ROSPECS);
    emptied.run();
  }

  /** Waits a moment for the reader, delivers what it reports, and keeps the stint going. */
  public void listen() throws ReaderException {
    tap.tick();
    Stint current = stint;
    if (current != null && (vanished || nextChannel.hasPassed())) {
      load(current);
    } else if (current != null && ended) {
      ended = false;
      start(current);
    } else if (current != null && check == 0 && nextCheck.hasPassed()) {
      check = link.post(WatchRequests.GET_ROSPECS);
      nextCheck = Deadline.after(SILENCE);
    }
    receive(check == 0 ? null : WatchRequests.GET_ROSPECS);
  }

  private void require(Request request) throws ReaderException {
    Response response = ask(request);
    if (!response.isSuccess()) {
      throw link.refusal(request.name(), response);
    }
  }

  private Response ask(Request request) throws ReaderException {
    int id = link.post(request);
    while (unanswered.compareTo(GRACE) < 0 || !stop.getAsBoolean()) {
      if (receive(request) instanceof Notice.Answer answer && answer.id() == id) {
        return answer.response();
      }
    }
    throw new Stopped();
  }

  private @Nullable Notice receive(@Nullable Request awaited) throws ReaderException {
    long began = System.nanoTime();
    Notice notice = reports.next(Deadline.after(ReportStream.TICK));
    if (notice instanceof Notice.Answer answer) {
      unanswered = Duration.ZERO;
      excused = Duration.ZERO;
      refusesPolls |= answer.id() == trialPoll;
      if (answer.id() == check) {
        check = 0;
        checked(answer.response());
      }
    } else if (awaited != null) {
      // Only the wait counts against the reader, and not a slow listener or a pause of this
      // process.
      unanswered =
          unanswered.plusNanos(
              Math.min(System.nanoTime() - began, 2 * ReportStream.TICK.toNanos()));
      excused = reports.wasHeldBack() ? unanswered : excused;
      link.expire(awaited, unanswered.minus(excused));
    }
    if (notice instanceof Notice.RoSpecChange change && change.roSpecId() == requests.roSpecId) {
      ended = started && !change.started();
      started = change.started();
    }
    if (tap.flush()) {
      nextCheck = Deadline.after(SILENCE);
    }
    return notice;
  }

  private void checked(Response listing) {
    int state = state(listing);
    if (state == ACTIVE) {
      ear.deliver();
    } else {
      // Inactive wants a start. One that is disabled or gone has been tampered with.
      ended = true;
      vanished = state == 0;
    }
  }

  /** Returns our ROSpec's state: 0 disabled or gone, 1 inactive, 2 active. */
  private int state(Response listing) {
    if (!listing.isSuccess()) {
      return started ? ACTIVE : 1;
    }
    // ID:32 | priority:8 | state:8
    ByteBuf frame = listing.buffer();
    return Tlv.all(Tlv.inMessage(frame, 0), SpecSlots.ROSPEC, 6)
        .filter(spec -> frame.getInt(spec.value()) == requests.roSpecId)
        .mapToInt(spec -> frame.getUnsignedByte(spec.value() + 5))
        .findFirst()
        .orElse(0);
  }
}
