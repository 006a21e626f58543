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
import org.nifuda.tagformat.UcodeOid;

/**
 * A Gen2 tag under watch: how much of its user memory it takes to tell what it holds. Look-alikes
 * with no serial number share one, which then speaks for the latest read alone.
 */
final class WatchedTag extends KnownTag {
  // A tag error is also noise, so only one that keeps coming is a reason to probe the size.
  private static final int REFUSALS = 3;
  private static final int PROBES = 2;
  private static final Octets USUAL_HEAD =
      Found.TYPE
          .encode(new Ucode(0, 0), UcodeOid.UID)
          .slice(0, Found.TYPE.octetsNeeded() - Ucode.OCTETS - 1);

  private final ChipModels models;

  // A watch keeps thousands of these, so a tag with a serial number keeps no more of its TagId.
  private final Octets tid;
  private int epcHash;
  private final @Nullable TagId lookAlike;

  // The words of user memory that it has, or UNKNOWN.
  private int size;
  // The start of its memory, as much as told what it holds, and what that was. The start is null
  // where it follows from the ucode.
  private @Nullable Octets start = Octets.EMPTY;
  private @Nullable Ucode ucode;
  private byte refusals;
  private byte probes;

  /** Whether the roll has it among those whose memory is to be read. */
  boolean wanted;

  /** The words of user memory to ask it for. */
  int words;

  /** Where it was last heard. */
  int antenna;

  WatchedTag(TagId id, ChipModel model, ChipModels models, long now) {
    super(now);
    this.models = models;
    tid = Objects.requireNonNull(id.tid());
    epcHash = Objects.hashCode(id.epc());
    lookAlike = id.serialised() ? null : id;
    size = model.isSizedByTable() ? model.userWords() : ChipTable.UNKNOWN;
    boolean snug =
        model.hasFewerThan(Found.HEAD_WORDS) && !model.hasFewerThan(Found.SHORTEST_RECORD_WORDS);
    words = snug ? model.userWords() : Found.HEAD_WORDS;
  }

  Octets tid() {
    return tid;
  }

  boolean isSerialised() {
    return lookAlike == null;
  }

  /**
   * Returns what it calls itself now. Whoever gave it a new EPC may have written the memory too.
   */
  TagId answeredAs(Octets epc) {
    if (lookAlike != null) {
      return lookAlike;
    }
    int hash = epc.hashCode();
    if (hash != epcHash) {
      epcHash = hash;
      doubt();
    }
    return new TagId(epc, tid, null, true);
  }

  private Octets memory() {
    return start != null ? start : usualStart(Objects.requireNonNull(ucode));
  }

  private static Octets usualStart(Ucode ucode) {
    return USUAL_HEAD.concat(ucode.toOctets()).concat(Octets.zeros(2));
  }

  /**
   * Returns whether the table says that it cannot hold a ucode, so that there is nothing to ask.
   */
  boolean isTooSmall() {
    return size != ChipTable.UNKNOWN && size < Found.SHORTEST_RECORD_WORDS;
  }

  /** Takes what one singulation gave of its user memory. */
  void answered(Octets user, @Nullable Read refused, long now) {
    if (!isSerialised()) {
      doubt();
    }
    if (user.length() > 0) {
      consider(user, now);
    } else if (isTooSmall()
        || (refused != null
            && memory().length() == 0
            && model().hasFewerThan(Found.SHORTEST_RECORD_WORDS))) {
      holds(null, now);
      return;
    }
    if (refused != null && refused.word() + refused.count() <= words && refusals < REFUSALS) {
      refusals++;
    }
  }

  private void consider(Octets user, long now) {
    int read = user.length() / 2;
    Octets memory = memory();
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
        start = Octets.EMPTY;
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
    Octets memory = user.slice(0, Math.min(octets, user.length()));
    ucode = Found.TYPE.decode(memory) instanceof Content.Ok ok ? ok.ucode() : null;
    start = ucode != null && memory.equals(usualStart(ucode)) ? null : memory;
    words = isSerialised() ? memory.length() / 2 : Math.max(words, memory.length() / 2);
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
    return probes < PROBES && (refusals >= REFUSALS || (words > reach && isSerialised()));
  }

  /** Reads it alone, and finds its size by trial if that is not what it was thought to be. */
  void probe(Air air) throws ReaderException {
    Target target =
        lookAlike == null
            ? Target.ofTid(air, tid, List.of(antenna), 0)
            : Target.of(air, lookAlike, Octets.EMPTY, List.of(antenna), 0);
    probes++;
    refusals = 0;
    try {
      Octets whole = readWhole(target);
      if (whole.length() > 0 && isSerialised()) {
        remember(whole);
        settled(System.nanoTime());
      } else if (whole.length() > 0) {
        words = size;
      } else if (isSerialised()) {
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
    if (model().userWords() == ChipTable.UNKNOWN && found >= memory().length() / 2) {
      models.update(model().withUserWords(found));
    }
    if (found < Found.SHORTEST_RECORD_WORDS) {
      return Octets.EMPTY;
    }
    size = found;
    return target.read(Bank.USER, 0, size);
  }

  private ChipModel model() {
    return models.get(ChipModels.prefix(tid)).orElseThrow();
  }
}
