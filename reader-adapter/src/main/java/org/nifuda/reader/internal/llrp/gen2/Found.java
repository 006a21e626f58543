package org.nifuda.reader.internal.llrp.gen2;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** A tag that one scan has identified, with as much of its user memory as has answered. */
final class Found {
  /** The words of the longer record, with its DSFID. */
  static final int HEAD_WORDS = 14;

  /** The words of the shorter. */
  static final int SHORTEST_RECORD_WORDS = 11;

  static final TagType TYPE = TagType.ISO_18000_6_TYPE_C;

  final Octets prefix;
  TagId id;
  Octets user = Octets.EMPTY;
  Sighting sighting;
  boolean inLatestLook = true;
  private @Nullable Memory memory;

  Found(TagId id, Octets prefix, Sighting sighting) {
    this.id = id;
    this.prefix = prefix;
    this.sighting = sighting;
  }

  static Octets head(Octets user) {
    return user.slice(0, Math.min(user.length(), 2 * HEAD_WORDS));
  }

  /** Returns whether what was read, with what is known of the chip, says what the tag holds. */
  boolean isSettled(ChipModel model) {
    if (memory == null && user.length() >= 2 * HEAD_WORDS) {
      // Empty words may be followed by data, and a ucode need not be the first object, or the last.
      if (!(TYPE.decode(user) instanceof Content.Blank) && !TYPE.isCutShort(user, user.get(0))) {
        settleWith(user, model);
      }
    }
    if (memory == null && model.hasFewerThan(SHORTEST_RECORD_WORDS)) {
      memory = tooSmall(model, model.userWords());
    } else if (memory == null && model.hasFewerThan(user.length() / 2 + 1)) {
      settleWith(user, model);
    }
    return memory != null;
  }

  /** Settles the matter with all of user memory, or all that matters. */
  void settleWith(Octets whole, ChipModel model) {
    boolean fits =
        whole.length() >= TYPE.octetsNeeded() || TYPE.decode(whole) instanceof Content.Ok;
    memory =
        fits ? new Memory.Image(TYPE, whole, whole.get(0), 2) : tooSmall(model, whole.length() / 2);
  }

  void giveUp(String why) {
    memory = new Memory.Unreadable(why);
  }

  Tag toTag(ChipModel model) {
    return new Tag(
        id,
        model.name(),
        Objects.requireNonNullElse(
            memory, new Memory.Unreadable("the tag left before its user memory was read")),
        sighting);
  }

  private static Memory tooSmall(ChipModel model, int words) {
    return new Memory.TooSmall(
        Objects.requireNonNullElse(model.name(), "the chip")
            + (words == 0 ? " has no user memory" : " has " + 2 * words + " octets of user memory")
            + "; a ucode needs "
            + TYPE.octetsNeeded());
  }
}
