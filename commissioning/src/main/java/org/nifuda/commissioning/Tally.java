package org.nifuda.commissioning;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;

/**
 * Gives each tag one outcome. A failure is held back, since the tag may yet be finished, and is
 * passed on only if it still stands when the job ends.
 */
final class Tally {
  private static final int ATTEMPTS = 3;

  private final Consumer<Outcome> outcomes;
  private final Set<String> settled = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, Outcome> held = new LinkedHashMap<>();
  private final Map<String, Integer> attempts = new HashMap<>();
  private int withUcode;
  private int skipped;
  private int failed;

  Tally(Consumer<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  /** Returns the tags that need a decision. One that has been away gets fresh attempts. */
  List<Tag> open(List<Tag> field) {
    Set<String> present = field.stream().map(tag -> tag.id().key()).collect(Collectors.toSet());
    attempts.keySet().retainAll(present);
    for (Tag tag : field) {
      if (!present.contains(epcOnly(tag))) {
        // Every tag with this EPC has now told its TID, so an earlier silence was noise.
        held.remove(epcOnly(tag));
      }
    }
    return field.stream()
        .filter(tag -> !settled.contains(state(tag)))
        .filter(tag -> attempts.getOrDefault(tag.id().key(), 0) < ATTEMPTS)
        .toList();
  }

  /** Records an outcome, and returns whether it is news. */
  boolean add(Outcome outcome) {
    Tag tag = outcome.tag();
    String name = tag.id().key();
    if (outcome instanceof Outcome.Failed failure) {
      return !(held.put(name, outcome) instanceof Outcome.Failed earlier
          && earlier.cause().equals(failure.cause()));
    }
    if (tag.memory() instanceof Memory.Unreadable) {
      return !names.contains(name) && held.putIfAbsent(name, outcome) == null;
    }
    held.remove(name);
    attempts.remove(name);
    settled.add(state(tag));
    names.add(name);
    names.add(epcOnly(tag));
    pass(outcome);
    return true;
  }

  /** Counts a failed attempt against a tag. */
  void strike(Tag tag, boolean hopeless) {
    attempts.merge(tag.id().key(), hopeless ? ATTEMPTS : 1, Integer::sum);
  }

  /** Passes on what was held back. */
  void flush() {
    held.values().forEach(this::pass);
    held.clear();
  }

  private void pass(Outcome outcome) {
    if (outcome instanceof Outcome.Failed) {
      failed++;
    } else if (outcome instanceof Outcome.Skipped) {
      skipped++;
    } else {
      withUcode++;
    }
    outcomes.accept(outcome);
  }

  int withUcode() {
    return withUcode;
  }

  int skipped() {
    return skipped;
  }

  int failed() {
    return failed;
  }

  /** A tag is judged again if its memory has changed. */
  private static String state(Tag tag) {
    return tag.id().key()
        + " "
        + (tag.memory() instanceof Memory.Image image ? image.head() : tag.memory().getClass());
  }

  private static String epcOnly(Tag tag) {
    return new TagId(tag.id().epc(), null, null, false).key();
  }
}
