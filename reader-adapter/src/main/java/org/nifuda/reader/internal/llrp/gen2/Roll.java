package org.nifuda.reader.internal.llrp.gen2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Bank;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.internal.Backoff;
import org.nifuda.reader.internal.KnownTags;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.spec.Reading;
import org.nifuda.reader.internal.llrp.spec.WatchRunner;
import org.nifuda.tagformat.Octets;

/** Puts a name and a ucode to each read of a watch, and notes what is still to be found out. */
final class Roll implements WatchRunner.Ear {
  private static final int MOST_UNKNOWN_MODELS = 64;

  private final ChipModels models;
  private final ReadPlan plan;
  private final Audience audience;
  private final KnownTags<WatchedTag> tags = new KnownTags<>(System.nanoTime());
  private final List<WatchedTag> wanted = new ArrayList<>();
  private final Map<Octets, Backoff> unknownModels = new HashMap<>();
  private final Set<Octets> toLearn = new LinkedHashSet<>();
  private List<TagRead> reads = new ArrayList<>();

  /** When a tag was last heard. */
  long heardAt = System.nanoTime() - tags.absence();

  /** When a read of memory last told something that was not lately known. */
  long learntAt = heardAt;

  /** Whether a TID was refused, as one is that is shorter than what was asked. */
  boolean tidRefused;

  Roll(ChipModels models, ReadPlan plan, Audience audience) {
    this.models = models;
    this.plan = plan;
    this.audience = audience;
  }

  @Override
  public void heard(
      Reading reading, @Nullable Read refused, int antenna, @Nullable Integer rssi, int count) {
    if (reads.isEmpty()) {
      heardAt = System.nanoTime();
    }
    WatchedTag tag = tags.heard(reading.tid(), heardAt);
    if (tag == null) {
      tag = meet(reading);
    }
    if (tag == null) {
      tidRefused |= refused != null && reading.tid().length() == 0;
      reads.add(
          new TagRead(
              new TagId(reading.epc(), null, null, false), null, true, antenna, rssi, count, null));
      return;
    }
    TagId id = tag.answeredAs(reading.epc());
    boolean known = tag.isNewerThan(tags.refresh() / 2, heardAt);
    tag.antenna = antenna;
    tag.answered(
        reading.user(), refused != null && refused.bank() == Bank.USER ? refused : null, heardAt);
    if (!tag.isFresh(heardAt)) {
      if (!tag.wanted) {
        tag.wanted = true;
        wanted.add(tag);
      }
    } else if (!known && tag.isNewerThan(tags.refresh() / 2, heardAt) && tag.isSerialised()) {
      learntAt = heardAt;
    }
    reads.add(tag.read(id, antenna, rssi, count));
  }

  /** Returns the tag of a reading whose TID is not one that is known, if it has a whole one. */
  private @Nullable WatchedTag meet(Reading reading) {
    Octets prefix = ChipModels.prefix(reading.tid());
    ChipModel model = models.lookUp(prefix).orElse(null);
    if (model == null) {
      if (prefix.length() > 0) {
        noteUnknown(prefix);
      }
      return null;
    }
    plan.note(model);
    if (reading.tid().length() < 2 * model.tidWords()) {
      return null;
    }
    TagId id = model.identify(reading);
    Object key = id.serialised() ? Objects.requireNonNull(id.tid()) : id;
    WatchedTag tag = tags.heard(key, heardAt);
    if (tag == null) {
      tag = tags.add(key, new WatchedTag(id, model, models, heardAt));
    }
    if (!id.serialised()) {
      plan.note(model, tag);
    }
    return tag;
  }

  private void noteUnknown(Octets prefix) {
    if (unknownModels.size() == MOST_UNKNOWN_MODELS) {
      unknownModels.clear();
      toLearn.clear();
    }
    Backoff backoff = unknownModels.computeIfAbsent(prefix, absent -> new Backoff());
    if (backoff.next().hasPassed() && toLearn.add(prefix)) {
      backoff.failed();
    }
  }

  @Override
  public void deliver() {
    List<TagRead> batch = reads;
    reads = new ArrayList<>(batch.size());
    audience.listener().accept(batch);
  }

  @Override
  public void stale(int entries) {
    if (entries > 0) {
      audience
          .warn()
          .accept("reports from before the watch began were dropped: " + entries + " entries");
    }
  }

  /** Returns the TID prefixes of chip models to ask about. The caller removes those it does. */
  Set<Octets> toLearn() {
    return toLearn;
  }

  /** Returns the tags in the field whose memory is to be read, in the order that they came. */
  List<WatchedTag> due(long now) {
    if (wanted.isEmpty()) {
      return List.of();
    }
    List<WatchedTag> due = new ArrayList<>();
    wanted.removeIf(
        tag -> {
          tag.wanted = !tag.isFresh(now) && !tags.isAbsent(tag, now);
          // One with no serial number is read at each sighting anyway.
          if (tag.wanted
              && tag.isDue(now)
              && (tag.isSerialised() || tag.needsProbe(plan.reach()))) {
            due.add(tag);
          }
          return !tag.wanted;
        });
    return due;
  }

  /** Returns whether no tag has been heard lately. */
  boolean isEmpty(long now) {
    return now - heardAt >= tags.absence();
  }

  /** Returns the nanoseconds in which each tag is heard about once. */
  long round() {
    return tags.round();
  }

  long refresh() {
    return tags.refresh();
  }
}
