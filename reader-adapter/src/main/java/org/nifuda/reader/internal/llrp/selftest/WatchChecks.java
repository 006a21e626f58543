package org.nifuda.reader.internal.llrp.selftest;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.llrp.gen2.Audience;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.selftest.Bench;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Skip;
import org.nifuda.tagformat.Octets;

/** What is assumed of an ROSpec that is left running. */
final class WatchChecks {
  private static final int ADD_ROSPEC = 20;
  private static final int START_ROSPEC = 22;
  private static final int GET_ROSPECS = 26;
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  // The first reports come while the watch still changes specs for a tag that is new to it.
  private static final int SETTLING = 3;
  private static final int REPORTS = 8;
  // No maker has this class of TID.
  private static final Match NO_TAG = Match.tid(Octets.parse("00FF00FF"));

  private WatchChecks() {}

  static Finding getReport(Bench bench) throws Skip, TagException, ReaderException {
    List<Instant> reports = new ArrayList<>();
    watch(
        bench,
        null,
        reads -> {
          if (reads.stream().anyMatch(read -> !read.unreadable())) {
            reports.add(Clock.systemUTC().instant());
          }
        },
        () -> reports.size() >= SETTLING + REPORTS);
    return judgePolls(Conversation.soFar(bench), reports);
  }

  /** {@code reports} has the time of each that told of the tag. */
  static Finding judgePolls(Conversation talk, List<Instant> reports) throws Skip {
    List<Conversation.Exchange> polls = talk.ofType(Header.GET_REPORT);
    Optional<String> refusal = Conversation.firstRefusal(polls);
    if (refusal.isPresent()) {
      return Finding.refuted("GET_REPORT was refused with " + refusal.get());
    } else if (reports.size() < SETTLING + REPORTS) {
      return Finding.refuted(
          "a still tag was in " + reports.size() + " reports in " + Durations.format(PATIENCE));
    }
    Instant from = reports.get(SETTLING);
    Instant to = reports.get(reports.size() - 1);
    if (wasRestarted(talk, from, to)) {
      return Finding.refuted("the ROSpec stopped, and had to be started again");
    } else if (polls.stream().noneMatch(poll -> poll.isBetween(from, to))) {
      throw new Skip("the reader reports so often by itself that it was not asked");
    }
    return Finding.confirmed(REPORTS + " reports from one run of the ROSpec");
  }

  private static boolean wasRestarted(Conversation talk, Instant from, Instant to) {
    List<Conversation.Exchange> steps = talk.ofType(ADD_ROSPEC, START_ROSPEC);
    return IntStream.range(1, steps.size())
        .filter(i -> steps.get(i).type() == START_ROSPEC && steps.get(i - 1).type() == START_ROSPEC)
        .anyMatch(i -> steps.get(i).isBetween(from, to));
  }

  /** With no tag to hear, a watch calls its listener only when the reader lists it as active. */
  static Finding roSpecListed(Bench bench) throws Skip, TagException, ReaderException {
    List<Boolean> silences = new ArrayList<>();
    watch(bench, NO_TAG, reads -> silences.add(reads.isEmpty()), () -> !silences.isEmpty());
    Optional<String> refusal =
        Conversation.firstRefusal(Conversation.soFar(bench).ofType(GET_ROSPECS));
    if (refusal.isPresent()) {
      return Finding.refuted("GET_ROSPECS was refused with " + refusal.get());
    } else if (silences.isEmpty()) {
      return Finding.refuted("it was not listed as active within " + Durations.format(PATIENCE));
    } else if (!silences.get(0)) {
      throw new Skip("the reader ignores a filter; try it with no tag in the field");
    }
    return Finding.confirmed("with no tag to report, the reader says that it listens");
  }

  private static void watch(
      Bench bench, @Nullable Match filter, Consumer<List<TagRead>> listener, BooleanSupplier done)
      throws TagException, ReaderException {
    Deadline end = Deadline.after(PATIENCE);
    Audience audience =
        new Audience(
            listener,
            text -> bench.trace().onEvent(new ReaderEvent.Warning(text)),
            () -> true,
            () -> done.getAsBoolean() || end.hasPassed() || bench.isStopping());
    LlrpChecks.inField(
        bench,
        field -> {
          field.watch(0, filter, null, audience);
          return true;
        });
  }
}
