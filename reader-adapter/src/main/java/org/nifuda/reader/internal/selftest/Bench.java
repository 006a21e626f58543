package org.nifuda.reader.internal.selftest;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;

/** What the checks work with: the reader, and the one tag in its field. */
public final class Bench {
  private static final int LOOKS = 5;

  private final TagReader reader;
  private final Plan plan;
  private final Trace trace;
  private final BooleanSupplier stop;
  private @Nullable Tag tag;
  private @Nullable Spare spare;

  Bench(TagReader reader, Plan plan, Trace trace, BooleanSupplier stop) {
    this.reader = reader;
    this.plan = plan;
    this.trace = trace;
    this.stop = stop;
  }

  public TagReader reader() {
    return reader;
  }

  public Plan plan() {
    return plan;
  }

  public Trace trace() {
    return trace;
  }

  /** Returns whether the user wants it to end. What a check finds after that does not count. */
  public boolean isStopping() {
    return stop.getAsBoolean();
  }

  /** Returns the tag as it was first found, to a check that needs one. */
  public Tag tag() {
    return Objects.requireNonNull(tag);
  }

  /** Returns its memory, for reading. Writes go through {@link #spare}. */
  public TagAccess access() {
    return reader.access(tag());
  }

  /** Returns what was read of its user memory. */
  public Memory.Image image() throws Skip {
    return imageOf(tag());
  }

  /** Returns the means to write, to a check that needs them. */
  public Spare spare() {
    return Objects.requireNonNull(spare);
  }

  /** Returns its TID or UID, if that names it alone. */
  public Octets serial() throws Skip {
    Octets serial = serialOf(tag().id());
    if (serial == null) {
      throw new Skip("the tag has no serial number that could be read; use another chip");
    }
    return serial;
  }

  private static @Nullable Octets serialOf(TagId id) {
    return id.serialised() ? Objects.requireNonNullElse(id.uid(), id.tid()) : null;
  }

  private static Memory.Image imageOf(Tag tag) throws Skip {
    if (tag.memory() instanceof Memory.Image image) {
      return image;
    }
    throw new Skip(
        tag.memory() instanceof Memory.Unreadable unreadable
            ? "the tag is unreadable: " + unreadable.detail()
            : "the tag is too small for a ucode; use another chip");
  }

  Optional<Tag> found() {
    return Optional.ofNullable(tag);
  }

  Optional<Spare> used() {
    return Optional.ofNullable(spare);
  }

  /** Looks at the field, which must hold one tag, and the same as before. */
  Tag requireAlone() throws Skip, ReaderException {
    Map<String, Tag> tags = new LinkedHashMap<>();
    for (int look = 0; look < LOOKS && tags.isEmpty() && !isStopping(); look++) {
      reader.inventory(stop).forEach(it -> tags.put(it.key(), it));
    }
    if (tags.size() == 1) {
      // This one listens for a weak tag that the other drowns.
      reader.sweep(stop).forEach(it -> tags.putIfAbsent(it.key(), it));
    }
    if (tags.isEmpty()) {
      throw new Skip(tag == null ? "no tag is in the field" : "the tag has left the field");
    } else if (tags.size() > 1) {
      throw new Skip(tags.size() + " tags are in the field; leave one");
    }
    Tag one = tags.values().iterator().next();
    if (tag != null && !tag.id().key().equals(one.id().key())) {
      throw new Skip("another tag has taken the place of the first");
    } else if (plan.spare() != null && !plan.spare().equals(serialOf(one.id()))) {
      throw new Skip("the tag in the field has " + one.id() + ", and is not the one named");
    }
    tag = Objects.requireNonNullElse(tag, one);
    return one;
  }

  /** Makes sure, before each check that writes, that it may. */
  void requireSpare() throws Skip, TagException, ReaderException {
    serial();
    Tag now = requireAlone();
    if (spare == null) {
      spare = Spare.of(reader, now, imageOf(now), plan.overwrite());
    }
  }
}
