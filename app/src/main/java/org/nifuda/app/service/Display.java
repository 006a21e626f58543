package org.nifuda.app.service;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.Outcome;
import org.nifuda.commissioning.Progress;
import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Ucode;

/**
 * Decides the one thing that an operator sees, from a job's looks at the field. "Written" is only
 * ever said of the tag that was written last, since the operator acts on it.
 */
public final class Display {
  // Long enough to read, when a tag is only waved past the antenna.
  static final Duration LEAST_SHOWN = Duration.ofSeconds(2);
  // One missed read is not a departure.
  static final Duration ABSENT = Duration.ofMillis(500);

  private static final Duration RATE_SPAN = Duration.ofMinutes(1);
  private static final int RECENT = 10;

  private final InstantSource clock;
  private final Entries entries;
  private final Instant started;
  private final Deque<TagReport> recent = new ArrayDeque<>();
  private final Deque<Instant> writes = new ArrayDeque<>();
  private final Set<String> rejected = new HashSet<>();
  private Map<String, TagReport> present = Map.of();
  private Set<String> unreadable = Set.of();
  private Phase phase = Phase.WAITING;
  private @Nullable Outcome unannounced;
  private @Nullable TagReport shown;
  private String shownKey = "";
  private Instant shownUntil = Instant.MIN;
  private int inField;
  private long written;

  /** What is going on. */
  public enum Phase {
    WAITING,
    WRITING,
    /** More than one tag could be written. */
    CROWDED,
    /** There is something to say of a tag. */
    TAG,
    LEDGER_AWAY
  }

  /**
   * The display at one moment.
   *
   * @param tag the one that {@link Phase#TAG} is about
   * @param rejected the tags that could not take a ucode
   * @param recent the latest first
   */
  public record View(
      Phase phase,
      @Nullable TagReport tag,
      int inField,
      long written,
      int rejected,
      long perMinute,
      List<TagReport> recent) {}

  /** Finds a ucode's entry. */
  @FunctionalInterface
  interface Entries {
    Optional<LedgerEntry> find(Ucode ucode) throws LedgerException;
  }

  Display(InstantSource clock, Entries entries) {
    this.clock = clock;
    this.entries = entries;
    started = clock.instant();
  }

  /** Shows something that is not about one tag, until the next look. */
  void show(Phase now) {
    phase = now;
  }

  void written(Outcome outcome) {
    unannounced = outcome;
    written++;
    writes.add(clock.instant());
  }

  /** Takes a look in. If the ledger fails, nothing of it is taken, and the next look makes up. */
  void looked(Progress.Looked look) throws LedgerException {
    Map<String, TagReport> now = new LinkedHashMap<>();
    for (Outcome outcome : lasting(look.outcomes())) {
      TagReport known = present.get(TagReport.keyOf(outcome));
      now.put(TagReport.keyOf(outcome), known == null ? describe(outcome) : known);
    }
    TagReport fresh = unannounced == null ? null : describe(unannounced);
    String freshKey = unannounced == null ? "" : TagReport.keyOf(unannounced);
    now.forEach(
        (key, report) -> {
          if (!present.containsKey(key) && !key.equals(shownKey) && !key.equals(freshKey)) {
            announce(key, report.isWritten() ? report.asAlready(false) : report);
          }
        });
    if (fresh != null) {
      announce(freshKey, fresh);
    }
    unannounced = null;
    present = now;
    inField = look.present();
    phase = look.crowd() > 0 ? Phase.CROWDED : settle() ? Phase.TAG : Phase.WAITING;
    if (phase != Phase.TAG) {
      shownUntil = Instant.MIN;
      if (shown != null && shown.isFailed()) {
        shownKey = "";
        shown = null;
      }
    }
  }

  /** Any tag is unreadable for the one look in which it comes or goes, which is no news. */
  private List<Outcome> lasting(List<Outcome> outcomes) {
    Set<String> before = unreadable;
    unreadable =
        outcomes.stream()
            .filter(
                it ->
                    it instanceof Outcome.Skipped && it.tag().memory() instanceof Memory.Unreadable)
            .map(TagReport::keyOf)
            .collect(Collectors.toSet());
    return outcomes.stream()
        .filter(
            it -> !unreadable.contains(TagReport.keyOf(it)) || before.contains(TagReport.keyOf(it)))
        .toList();
  }

  /** Returns whether there is a tag to show. */
  private boolean settle() {
    Instant now = clock.instant();
    if (present.containsKey(shownKey)) {
      shownUntil = shownUntil.isAfter(now.plus(ABSENT)) ? shownUntil : now.plus(ABSENT);
      return true;
    } else if (shown != null && (shown.isFailed() || now.isBefore(shownUntil))) {
      // A tag fails mostly by being taken away, so its failure stays until the next tag comes.
      return true;
    }
    present.forEach(
        (key, report) -> {
          shownKey = key;
          shown = report.isWritten() ? report.asAlready(false) : report;
        });
    return !present.isEmpty();
  }

  /** Takes in that a ucode was retired while the job runs. */
  void retired(Ucode ucode) {
    present = new LinkedHashMap<>(present);
    present.replaceAll(
        (key, it) -> ucode.equals(TagReport.ucodeOf(it.outcome())) ? it.asAlready(true) : it);
    if (shown != null && ucode.equals(TagReport.ucodeOf(shown.outcome()))) {
      announce(
          shownKey, new TagReport(shown.outcome(), shown.item(), clock.instant()).asAlready(true));
    }
  }

  private TagReport describe(Outcome outcome) throws LedgerException {
    Ucode ucode = TagReport.ucodeOf(outcome);
    Optional<LedgerEntry> entry = ucode == null ? Optional.empty() : entries.find(ucode);
    Item item = entry.map(LedgerEntry::item).orElse(null);
    TagReport report = new TagReport(outcome, item, clock.instant());
    boolean retired = entry.filter(it -> it.status() == LedgerEntry.Status.RETIRED).isPresent();
    return retired ? report.asAlready(true) : report;
  }

  private void announce(String key, TagReport report) {
    shown = report;
    shownKey = key;
    shownUntil = clock.instant().plus(LEAST_SHOWN);
    recent.addFirst(report);
    if (recent.size() > RECENT) {
      recent.removeLast();
    }
    if (report.isWritten()) {
      rejected.remove(report.outcome().tag().id().key());
    } else if (!(report.outcome() instanceof Outcome.Already)) {
      rejected.add(report.outcome().tag().id().key());
    }
  }

  View view() {
    Instant now = clock.instant();
    while (!writes.isEmpty() && writes.getFirst().isBefore(now.minus(RATE_SPAN))) {
      writes.removeFirst();
    }
    // In the first minute the rate is a forecast, which a few seconds would make a wild one.
    long millis = Math.max(15_000, Math.min(60_000, Duration.between(started, now).toMillis()));
    return new View(
        phase,
        phase == Phase.TAG ? shown : null,
        inField,
        written,
        rejected.size(),
        Math.round(writes.size() * 60_000.0 / millis),
        List.copyOf(recent));
  }
}
