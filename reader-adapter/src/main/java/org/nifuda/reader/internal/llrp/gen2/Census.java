package org.nifuda.reader.internal.llrp.gen2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.reader.internal.llrp.spec.Reading;
import org.nifuda.tagformat.Octets;

/**
 * Who is in the field, from the readings of several looks. Tags share EPCs and reads fail, so a
 * reading with no whole TID is a doubt: a further tag, or noise from one that is known.
 */
final class Census {
  private final ChipModels models;
  private final Map<Reading, Found> found = new LinkedHashMap<>();
  // By EPC and model prefix; the prefix is empty where no word of the TID answered.
  private final Map<Reading, Doubt> doubts = new LinkedHashMap<>();
  private final Map<Octets, List<Found>> byEpc = new HashMap<>();

  /** {@code strikes} counts the looks in a row in which no known tag explained it. */
  private record Doubt(Sighting sighting, int strikes) {}

  Census(ChipModels models) {
    this.models = models;
  }

  /**
   * Adds a look.
   *
   * @param scope the model prefix that it was aimed at; empty for a survey of all tags
   */
  void add(Map<Reading, Sighting> look, Octets scope) {
    found.values().stream()
        .filter(tag -> tag.prefix.startsWith(scope))
        .forEach(tag -> tag.inLatestLook = false);
    Map<Found, Integer> answers = new HashMap<>();
    Map<Reading, Sighting> failures = new LinkedHashMap<>();
    Set<Octets> epcs = new HashSet<>();
    look.forEach(
        (reading, sighting) -> {
          Octets prefix = reading.tid().length() == 0 ? scope : ChipModels.prefix(reading.tid());
          epcs.add(reading.epc());
          ChipModel model = models.get(prefix).orElse(null);
          if (model != null && reading.tid().length() >= 2 * model.tidWords()) {
            answers.merge(identify(reading, model, sighting), sighting.count(), Integer::sum);
          } else {
            failures.merge(
                new Reading(reading.epc(), prefix, Octets.EMPTY), sighting, Sighting::merge);
          }
        });
    Map<Reading, Doubt> earlier = new HashMap<>(doubts);
    doubts.keySet().removeIf(doubt -> epcs.contains(doubt.epc()) && doubt.tid().startsWith(scope));
    failures.forEach(
        (doubt, sighting) -> {
          int strikes = earlier.containsKey(doubt) ? earlier.get(doubt).strikes() : 0;
          doubts.put(
              doubt,
              new Doubt(sighting, explained(doubt, sighting.count(), answers) ? 0 : strikes + 1));
        });
  }

  private Found identify(Reading reading, ChipModel model, Sighting sighting) {
    TagId id = model.identify(reading);
    Octets tid = Objects.requireNonNull(id.tid());
    Reading key =
        id.serialised()
            ? new Reading(Octets.EMPTY, tid, Octets.EMPTY)
            : new Reading(reading.epc(), tid, Found.head(reading.user()));
    Found tag = found.get(key);
    if (tag == null) {
      tag = new Found(id, model.prefix(), sighting);
      found.put(key, tag);
      byEpc.computeIfAbsent(reading.epc(), epc -> new ArrayList<>()).add(tag);
    } else {
      tag.sighting = tag.sighting.merge(sighting);
    }
    tag.id = id;
    tag.inLatestLook = true;
    if (reading.user().length() > tag.user.length()) {
      tag.user = reading.user();
    }
    if (model.hasFewerThan(reading.user().length() / 2)) {
      // What a tag has answered beats the table, and beats a probe that noise cut short.
      models.update(model.withUserWords(ChipTable.UNKNOWN));
    }
    return tag;
  }

  /**
   * Forgets the doubts that known tags explain. Each gets one look first: it may be another chip.
   */
  void dropNoise() {
    doubts.values().removeIf(doubt -> doubt.strikes() == 0);
  }

  /**
   * Returns whether the failures may be those of the known tags with that EPC: they are fewer than
   * a tag's answers, or those tags have themselves missed as many.
   */
  private boolean explained(Reading doubt, int failures, Map<Found, Integer> answers) {
    List<Found> candidates = candidates(doubt);
    long rounds = 1;
    long answered = 0;
    for (Found tag : candidates) {
      rounds = Math.max(rounds, answers.getOrDefault(tag, 0));
      answered += answers.getOrDefault(tag, 0);
    }
    return failures < rounds || rounds * candidates.size() - answered >= rounds;
  }

  private List<Found> candidates(Reading doubt) {
    return byEpc.getOrDefault(doubt.epc(), List.of()).stream()
        .filter(tag -> tag.prefix.startsWith(doubt.tid()))
        .toList();
  }

  /** Returns the number of identities and doubts, which grows while looks find more. */
  int size() {
    return found.size() + doubts.size();
  }

  /** Returns the EPCs that have been reported. */
  Set<Octets> epcs() {
    Set<Octets> epcs = new HashSet<>(byEpc.keySet());
    doubts.keySet().forEach(doubt -> epcs.add(doubt.epc()));
    return epcs;
  }

  /** Returns the tags of which more must be read. */
  List<Found> unsettled() {
    Set<TagId> withMemory = new HashSet<>();
    found.values().stream()
        .filter(tag -> !tag.id.serialised() && tag.user.length() > 0)
        .forEach(tag -> withMemory.add(tag.id));
    // With no serial number, a failed read of memory looks like one more tag of the same name.
    found.values().removeIf(tag -> tag.user.length() == 0 && withMemory.contains(tag.id));
    return found.values().stream().filter(tag -> !tag.isSettled(model(tag))).toList();
  }

  /** Returns the model prefixes of the doubts, an empty one among them if a model is not known. */
  Set<Octets> doubted() {
    return doubts.keySet().stream()
        .map(Reading::tid)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the most octets of user memory that a tag of this model has answered. */
  int longestRead(Octets prefix) {
    return found.values().stream()
        .filter(tag -> tag.prefix.equals(prefix))
        .mapToInt(tag -> tag.user.length())
        .max()
        .orElse(0);
  }

  /** Returns the models of the tags that have been identified. */
  List<ChipModel> models() {
    return found.values().stream().map(this::model).distinct().toList();
  }

  ChipModel model(Found tag) {
    return models.get(tag.prefix).orElseThrow();
  }

  /** Returns each tag once. A doubt that stands is a tag of which only the EPC is known. */
  List<Tag> tags() {
    Map<String, Tag> tags = new LinkedHashMap<>();
    for (Found tag : found.values()) {
      Tag result = tag.toTag(model(tag));
      tags.putIfAbsent(result.key(), result);
    }
    doubts.forEach(
        (doubt, record) -> {
          if (record.strikes() >= FieldScan.LOOKS || candidates(doubt).isEmpty()) {
            Tag tag =
                new Tag(
                    new TagId(doubt.epc(), null, null, false),
                    null,
                    new Memory.Unreadable("its TID did not answer"),
                    record.sighting());
            tags.putIfAbsent(tag.key(), tag);
          }
        });
    return List.copyOf(tags.values());
  }
}
