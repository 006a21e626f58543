package org.nifuda.emulator;

import java.util.Collection;
import java.util.List;
import org.nifuda.emulator.internal.iso15693.Vicinity;

/** The tags in front of an HF reader. Safe to use from any thread. */
public final class HfField {
  private final Vicinity vicinity = new Vicinity();

  HfField() {}

  /** Puts a tag in the field, if it is not there. */
  public void add(HfTag tag) {
    vicinity.add(tag.vicc(), tag);
  }

  /** Puts tags in the field at one instant: a command reaches all of them or none. */
  public void addAll(Collection<HfTag> tags) {
    vicinity.atOnce(() -> tags.forEach(this::add));
  }

  /** Takes a tag out, even between two blocks of a write. It is no longer quiet or selected. */
  public void remove(HfTag tag) {
    vicinity.remove(tag.vicc());
  }

  /** Takes every tag out. */
  public void clear() {
    vicinity.clear();
  }

  /** Returns whether the tag is in the field now. */
  public boolean contains(HfTag tag) {
    return vicinity.contains(tag.vicc());
  }

  /** Returns the tags in the field now, in the order in which they came. */
  public List<HfTag> tags() {
    return vicinity.tags();
  }

  Vicinity vicinity() {
    return vicinity;
  }
}
