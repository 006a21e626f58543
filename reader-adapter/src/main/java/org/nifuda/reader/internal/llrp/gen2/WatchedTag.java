package org.nifuda.reader.internal.llrp.gen2;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagId;
import org.nifuda.reader.internal.KnownTag;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/**
 * A Gen2 tag under watch: how much of its user memory it takes to tell what it holds. Look-alikes
 * with no serial number share one, which then speaks for the latest read alone.
 */
final class WatchedTag extends KnownTag {
  // A tag error is also noise, so only one that keeps coming is a reason to probe the size.
  private static final int REFUSALS = 3;
  private static final int PROBES = 2;

  private final ChipModels models;
  private final Octets prefix;
  // The words of user memory that it has, or UNKNOWN.
  private int size;
  // The start of its memory, as much as told what it holds, and what that was.
  private Octets memory = Octets.EMPTY;
  private @Nullable Ucode ucode;
  private int refusals;
  private int probes;

  /** The words of user memory to ask it for. */
  int words;

  /** Where it was last heard. */
  int antenna;

  WatchedTag(TagId id, ChipModel model, ChipModels models, long now) {
    super(id, now);
    this.models = models;
    prefix = model.prefix();
    size = model.isSizedByTable() ? model.userWords() : ChipTable.UNKNOWN;
    boolean snug =
        model.hasFewerThan(Found.HEAD_WORDS) && !model.hasFewerThan(Found.SHORTEST_RECORD_WORDS);
    words = snug ? model.userWords() : Found.HEAD_WORDS;
  }

  Octets tid() {
    return Objects.requireNonNull(id().tid());
  }

  /**
   * Returns whether the table says that it cannot hold a ucode, so that there is nothing to ask.
   */
  boolean isTooSmall() {
    return size != ChipTable.UNKNOWN && size < Found.SHORTEST_RECORD_WORDS;
  }

  /** Takes what one singulation gave of its user memory. */
  void answered(Octets user, @Nullable Read refused, long now) {
    if (!id().serialised()) {
      doubt();
    }
    if (user.length() > 0) {
      consider(user, now);
    } else if (isTooSmall()
        || (refused != null
            && memory.length() == 0
            && model().hasFewerThan(Found.SHORTEST_RECORD_WORDS))) {
      holds(null, now);
      return;
    }
    if (refused != null && refused.word() + refused.count() <= words) {
      refusals++;
    }
  }

  private void consider(Octets user, long now) {
    int read = user.length() / 2;
    if (memory.length() > 0
        && user.startsWith(memory)
        && !(memory.length() < user.length() && isCutShort(memory))) {
      settled(now);
    } else if (!memory.startsWith(user)) {
      // What a tag has answered beats the table, and beats a probe that noise cut short.
      size = size < read ? ChipTable.UNKNOWN : size;
      if (model().hasFewerThan(read)) {
        models.update(model().withUserWords(ChipTable.UNKNOWN));
      }
      if (read == size || !isCutShort(user)) {
        remember(user);
        settled(now);
      } else {
        doubt();
        memory = Octets.EMPTY;
        words =
            Math.max(
                words,
                size != ChipTable.UNKNOWN
                    ? size
                    : read < Found.HEAD_WORDS ? Found.HEAD_WORDS : 2 * read);
      }
    }
  }

  /** Keeps no more than tells, since that much is read at each refresh. */
  private void remember(Octets user) {
    int octets = 2 * Found.HEAD_WORDS;
    while (octets < user.length() && isCutShort(user.slice(0, octets))) {
      octets *= 2;
    }
    memory = user.slice(0, Math.min(octets, user.length()));
    ucode = Found.TYPE.decode(memory) instanceof Content.Ok ok ? ok.ucode() : null;
    words = id().serialised() ? memory.length() / 2 : Math.max(words, memory.length() / 2);
  }

  private static boolean isCutShort(Octets user) {
    return user.length() < 2 * Found.SHORTEST_RECORD_WORDS
        || Found.TYPE.isCutShort(user, user.get(0));
  }

  private void settled(long now) {
    holds(ucode, now);
    refusals = 0;
    probes = 0;
  }

  @Override
  protected void returned() {
    super.returned();
    refusals = 0;
    probes = 0;
  }

  /**
   * Returns whether to read it alone: it refuses its words, or they are more than {@code reach}.
   */
  boolean needsProbe(int reach) {
    return probes < PROBES && (refusals >= REFUSALS || (words > reach && id().serialised()));
  }

  /** Reads it alone, and finds its size by trial if that is not what it was thought to be. */
  void probe(Air air) throws ReaderException {
    Target target = Target.of(air, id(), Octets.EMPTY, List.of(antenna), 0);
    probes++;
    refusals = 0;
    try {
      Octets whole = readWhole(target);
      if (whole.length() > 0 && id().serialised()) {
        remember(whole);
        settled(System.nanoTime());
      } else if (whole.length() > 0) {
        words = size;
      } else if (id().serialised()) {
        answered(Octets.EMPTY, new Read(Bank.USER, 0, words), System.nanoTime());
      }
    } catch (TagException e) {
      // It stays unreadable, and is tried again with the rest.
    }
  }

  private Octets readWhole(Target target) throws TagException, ReaderException {
    if (size != ChipTable.UNKNOWN) {
      try {
        return target.read(Bank.USER, 0, size);
      } catch (TagException e) {
        // One that shares its memory with a long EPC is smaller than the table says.
        if (e.reason() != TagException.Reason.TAG_ERROR
            && e.reason() != TagException.Reason.OVERRUN) {
          throw e;
        }
      }
    }
    int found = target.size(Bank.USER, Target.MAX_BANK_WORDS);
    if (model().userWords() == ChipTable.UNKNOWN && found >= memory.length() / 2) {
      models.update(model().withUserWords(found));
    }
    if (found < Found.SHORTEST_RECORD_WORDS) {
      return Octets.EMPTY;
    }
    size = found;
    return target.read(Bank.USER, 0, size);
  }

  private ChipModel model() {
    return models.get(prefix).orElseThrow();
  }
}
