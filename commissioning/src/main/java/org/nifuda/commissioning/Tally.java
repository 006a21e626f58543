package org.nifuda.commissioning;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.reader.internal.Silences;
import org.nifuda.tagformat.Ucode;

/**
 * Gives each tag one outcome. A failure is held back, since the tag may yet be finished, and is
 * passed on only if it still stands when the job ends.
 */
final class Tally {
  private static final int ATTEMPTS = 3;

  private final Consumer<Outcome> outcomes;
  private final Set<String> settled = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, Outcome> latest = new HashMap<>();
  private final Map<String, Outcome> held = new LinkedHashMap<>();
  private final Map<String, Integer> attempts = new HashMap<>();
  private final Silences silences = new Silences();
  private int withUcode;
  private int skipped;
  private int failed;

  Tally(Consumer<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  /** Returns the tags that need a decision. One that has been away gets fresh attempts. */
  List<Tag> open(List<Tag> field, boolean hurried) {
    Set<String> present = field.stream().map(tag -> tag.id().key()).collect(Collectors.toSet());
    attempts.keySet().retainAll(present);
    if (!hurried) {
      silences.add(field);
    }
    return field.stream()
        .filter(tag -> !(hurried && tag.memory() instanceof Memory.Unreadable))
        .filter(tag -> !settled.contains(state(tag)))
        .filter(tag -> attempts.getOrDefault(tag.id().key(), 0) < ATTEMPTS)
        .toList();
  }

  /** Records an outcome, and returns whether it is news. */
  boolean add(Outcome outcome) {
    Tag tag = outcome.tag();
    String name = tag.id().key();
    if (!(tag.memory() instanceof Memory.Unreadable)
        || !(names.contains(name) || silences.isNoise(tag))) {
      latest.put(name, outcome);
    }
    if (outcome instanceof Outcome.Failed failure) {
      if (!heldAs(tag, failure.reserved()).equals(name)) {
        held.remove(name);
      }
      return !(held.put(heldAs(tag, failure.reserved()), outcome) instanceof Outcome.Failed earlier
          && earlier.detail().equals(failure.detail()));
    }
    if (tag.memory() instanceof Memory.Unreadable) {
      return !names.contains(name)
          && !silences.isNoise(tag)
          && held.putIfAbsent(name, outcome) == null;
    }
    held.remove(name);
    held.remove(heldAs(tag, tag.ucode().orElse(null)));
    attempts.remove(name);
    settled.add(state(tag));
    names.add(name);

    pass(outcome);
    return true;
  }

  /** Returns the latest outcome of each of these tags that has one. */
  List<Outcome> latest(List<Tag> field) {
    return field.stream()
        .flatMap(
            tag ->
                Stream.ofNullable(latest.get(tag.id().key()))
                    .filter(outcome -> isAbout(outcome, tag)))
        .toList();
  }

  /** A look-alike, or a tag that was changed elsewhere, must not pass for one that was written. */
  private static boolean isAbout(Outcome outcome, Tag tag) {
    return outcome instanceof Outcome.Failed
        || outcome.tag().ucode().equals(tag.ucode())
        || (tag.id().serialised() && tag.memory() instanceof Memory.Unreadable)
        // The look that led to its writing.
        || outcome.tag().sighting().equals(tag.sighting());
  }

  /** Counts a failed attempt against a tag. */
  void strike(Tag tag, boolean hopeless) {
    attempts.merge(tag.id().key(), hopeless ? ATTEMPTS : 1, Integer::sum);
  }

  /** Passes on what was held back. */
  void flush() {
    held.values().stream().filter(outcome -> !silences.isNoise(outcome.tag())).forEach(this::pass);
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

  /** Look-alikes share a name, so the success of one must not wipe out the failure of another. */
  private static String heldAs(Tag tag, @Nullable Ucode ucode) {
    return tag.id().serialised() || ucode == null ? tag.id().key() : ucode.toString();
  }
}
