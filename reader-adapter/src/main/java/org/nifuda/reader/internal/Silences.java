package org.nifuda.reader.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Octets;

/**
 * Judges, over many looks, the tags of which little more than an EPC answered. Where readable tags
 * share that EPC, such a tag may be noise from one of them.
 */
public final class Silences {
  // By EPC: the looks in a row with a silent tag. Only EPCs that have had a look without one.
  private final Map<Octets, Integer> streaks = new HashMap<>();

  /** Notes a look. */
  public void add(List<Tag> look) {
    Map<Octets, Boolean> silent = new HashMap<>();
    look.forEach(tag -> silent.merge(tag.id().epc(), isSilent(tag), Boolean::logicalOr));
    silent.forEach(
        (epc, now) -> {
          if (now) {
            streaks.computeIfPresent(epc, (same, streak) -> streak + 1);
          } else {
            streaks.put(epc, 0);
          }
        });
  }

  /**
   * Returns whether this is a silent tag that has not lasted, at an EPC that others account for.
   */
  public boolean isNoise(Tag tag) {
    return isSilent(tag) && streaks.getOrDefault(tag.id().epc(), Integer.MAX_VALUE) < 2;
  }

  private static boolean isSilent(Tag tag) {
    return !tag.id().serialised() && tag.memory() instanceof Memory.Unreadable;
  }
}
