package org.nifuda.reader.internal.llrp.spec;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.enumerations.ROSpecStartTriggerType;
import org.llrp.ltk.generated.messages.GET_ACCESSSPECS;
import org.llrp.ltk.generated.parameters.Custom;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.llrp.spec.Impinj.Feature;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.spec.ReportStream.End;
import org.nifuda.reader.internal.llrp.wire.Link;
import org.nifuda.reader.internal.llrp.wire.OpSpecResult;
import org.nifuda.reader.internal.llrp.wire.Request;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.reader.internal.llrp.wire.TagReportData;

/** Runs an ROSpec with its AccessSpec, and collects what they report. */
public final class SpecRunner {
  // How long past its dwell we wait for the event that ends an ROSpec, which a reader may not send.
  private static final Duration SLACK = Duration.ofSeconds(1);
  private static final Duration LONGEST_EXPERT_RUN = Duration.ofSeconds(2);

  private final Link link;
  private final SpecSlots slots;
  private final ReportStream reports;
  private final Radio radio;
  private final Set<Feature> features;
  private @Nullable Object loaded;
  private int lastOpSpecId;
  private int expertOpSpecId;
  private int turn;

  /**
   * What came of some operations on one tag.
   *
   * @param results in the order of the operations, up to the first that has none
   */
  public record Attempt(boolean tagSeen, List<OpSpecResult> results) {}

  /** Creates one for a link. It removes from {@code features} those that the reader refuses. */
  public SpecRunner(
      Link link, SpecSlots slots, ReportStream reports, Radio radio, Set<Feature> features) {
    this.link = link;
    this.slots = slots;
    this.reports = reports;
    this.radio = radio;
    this.features = features;
  }

  /** Returns whether the reader has accepted, and not since refused, an extension. */
  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Does {@code reads} on every tag that matches {@code target}, until the look ends. */
  public Map<Reading, Sighting> look(Look look, Match target, List<Read> reads)
      throws ReaderException {
    require("ADD_ROSPEC", load(look, null));
    return collect(look, target, reads, attach(target, reads));
  }

  /** Looks by Impinj's optimised read, which takes two reads at most. Empty if it is refused. */
  public Optional<Map<Reading, Sighting>> lookOptimised(Look look, List<Read> reads)
      throws ReaderException {
    int first = opSpecIds(reads.size());
    return loadWith(Feature.OPTIMISED_READ, look, Impinj.optimisedRead(reads, first))
        ? Optional.of(collect(look, Match.ANY, reads, first))
        : Optional.empty();
  }

  /** Looks with Impinj's FastID giving the TID. Empty if it is refused. */
  public Optional<Map<Reading, Sighting>> lookFastId(Look look, Match target, List<Read> reads)
      throws ReaderException {
    return loadWith(Feature.FAST_ID, look, Impinj.fastId())
        ? Optional.of(collect(look, target, reads, attach(target, reads)))
        : Optional.empty();
  }

  /** Looks with an expert's ROSpec, which stays in place between looks to await its own trigger. */
  public Map<Reading, Sighting> lookWith(ROSpec spec, List<Read> reads) throws ReaderException {
    if (!spec.equals(loaded)) {
      loaded = null;
      require("ADD_ROSPEC", slots.load(spec));
      expertOpSpecId = attach(Match.ANY, reads);
      reports.expectStart();
      link.call(SpecCommands.enableRoSpec(slots.roSpecId()));
      loaded = spec;
    }
    int trigger = RoSpecFile.startTrigger(spec);
    if (trigger == ROSpecStartTriggerType.Null && !reports.hasStarted()) {
      link.call(SpecCommands.startRoSpec(slots.roSpecId()));
    }
    Map<Reading, Sighting> readings = new LinkedHashMap<>();
    ReportStream.Sink sink = into(readings, reads, expertOpSpecId);
    End end = reports.follow(slots.roSpecId(), Deadline.after(LONGEST_EXPERT_RUN), sink);
    // Its report trigger may be one that never fires by itself.
    link.send(Request.GET_REPORT);
    link.call(new GET_ACCESSSPECS());
    reports.follow(slots.roSpecId(), Deadline.after(Duration.ZERO), sink);
    if (end == End.ROSPEC_ENDED && trigger == ROSpecStartTriggerType.Immediate) {
      loaded = null;
    }
    return readings;
  }

  /** Does operations in one visit, one time, on the first tag that matches all {@code targets}. */
  public Attempt once(
      Inventory inventory, List<Match> targets, List<Operation> operations, long password)
      throws ReaderException {
    if (!inventory.equals(loaded)) {
      require("ADD_ROSPEC", load(new Look(inventory, null), null));
      loaded = inventory;
    }
    int first = opSpecIds(operations.size());
    Optional<Response> refusal =
        slots.attach(new Access(targets, operations, password, true), first);
    if (refusal.isPresent() && operations.get(0) instanceof Operation.PairWrite pairs) {
      features.remove(Feature.TWO_WORD_BLOCK_WRITE);
      List<Operation> plain = new ArrayList<>(operations);
      plain.set(0, pairs.write());
      return once(inventory, targets, plain, password);
    }
    require("ADD_ACCESSSPEC", refusal);
    List<TagReportData> seen = new ArrayList<>();
    List<OpSpecResult> results = new ArrayList<>();
    run(
        new Look(inventory, null),
        (tag, sighting) -> {
          seen.add(tag);
          for (OpSpecResult result : tag.results()) {
            // A reader that does not count failures will have tried again, so the last try stands.
            if (result.opSpecId() == first) {
              results.clear();
            }
            if (result.opSpecId() == first + results.size()) {
              results.add(result);
            }
          }
          if (results.size() == operations.size()
              && results.stream().allMatch(it -> it.code() == 0)) {
            slots.accessSpent();
          }
          return !results.isEmpty();
        });
    return new Attempt(!seen.isEmpty(), results);
  }

  /** Hands the reader over to a watch, which may still use this runner between its stints. */
  public WatchRunner watch(@Nullable ROSpec expert, WatchRunner.Ear ear, BooleanSupplier stop) {
    return new WatchRunner(
        link, reports, new WatchRequests(slots.nextId(), radio, expert), this::forget, ear, stop);
  }

  private void forget() {
    loaded = null;
    slots.forget();
  }

  private boolean loadWith(Feature feature, Look look, Custom extension) throws ReaderException {
    if (has(feature) && load(look, extension).isPresent()) {
      features.remove(feature);
    }
    return has(feature);
  }

  private Optional<Response> load(Look look, @Nullable Custom extension) throws ReaderException {
    loaded = null;
    ROSpec spec = look.inventory().toRoSpec(radio, turn++);
    if (look.saturation() != null) {
      spec.getROReportSpec().setN(new UnsignedShort(Saturation.TAGS_PER_REPORT));
    }
    if (extension != null) {
      spec.getROReportSpec().addToCustomList(extension);
    }
    Optional<Response> refusal = slots.load(spec);
    if (refusal.isEmpty()) {
      link.call(SpecCommands.enableRoSpec(slots.roSpecId()));
    }
    return refusal;
  }

  private int attach(Match target, List<Read> reads) throws ReaderException {
    int first = opSpecIds(reads.size());
    require("ADD_ACCESSSPEC", slots.attach(new Access(List.of(target), reads, 0, false), first));
    return first;
  }

  private Map<Reading, Sighting> collect(
      Look look, Match target, List<Read> reads, int firstOpSpecId) throws ReaderException {
    Map<Reading, Sighting> readings = new LinkedHashMap<>();
    Saturation saturation = look.saturation();
    run(
        look,
        (tag, sighting) -> {
          Reading reading = Reading.of(tag, reads, firstOpSpecId);
          // A tag with no result is one that the filter let through, and the target did not match.
          if (target.equals(Match.ANY) || !tag.results().isEmpty()) {
            readings.merge(reading, sighting, Sighting::merge);
          }
          if (saturation != null) {
            saturation.heard(reading, sighting);
          }
          return false;
        });
    return readings;
  }

  private static ReportStream.Sink into(
      Map<Reading, Sighting> readings, List<Read> reads, int firstOpSpecId) {
    return (tag, sighting) -> {
      readings.merge(Reading.of(tag, reads, firstOpSpecId), sighting, Sighting::merge);
      return false;
    };
  }

  private void run(Look look, ReportStream.Sink sink) throws ReaderException {
    int id = slots.roSpecId();
    reports.follow(id, Deadline.after(Duration.ZERO), (tag, sighting) -> false);
    reports.expectStart();
    link.call(SpecCommands.startRoSpec(id));
    if (follow(id, look, sink) != End.ROSPEC_ENDED) {
      // Refused if the ROSpec has just ended by itself, which is as good.
      link.ask(SpecCommands.stopRoSpec(id));
    }
    slots.dropAccess();
    reports.follow(id, Deadline.after(Duration.ZERO), sink);
  }

  private End follow(int id, Look look, ReportStream.Sink sink) throws ReaderException {
    Deadline limit = Deadline.after(look.inventory().dwell().plus(SLACK));
    Saturation saturation = look.saturation();
    if (saturation == null) {
      return reports.follow(id, limit, sink);
    }
    saturation.begin();
    End end;
    do {
      link.send(Request.GET_REPORT);
      end = reports.follow(id, Deadline.after(Saturation.POLL), sink);
    } while (end == End.DEADLINE && !limit.hasPassed() && !saturation.isReached());
    return end;
  }

  private void require(String request, Optional<Response> refusal) throws ReaderException {
    if (refusal.isPresent()) {
      throw link.refusal(request, refusal.get());
    }
  }

  /** Returns the first of {@code count} fresh IDs. The highest are left to a watch. */
  private int opSpecIds(int count) {
    int first = lastOpSpecId + count >= WatchRequests.FIRST_OPSPEC_ID ? 1 : lastOpSpecId + 1;
    lastOpSpecId = first + count - 1;
    return first;
  }
}
