package org.nifuda.reader.internal.llrp.selftest;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagId;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.llrp.gen2.Gen2Access;
import org.nifuda.reader.internal.llrp.gen2.TidMatch;
import org.nifuda.reader.internal.llrp.spec.Impinj;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.spec.Operation;
import org.nifuda.reader.internal.selftest.Bench;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.selftest.Check.Needs;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Skip;
import org.nifuda.reader.internal.selftest.TagChecks;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** What is assumed of an LLRP reader's looks and access commands, and the order of all checks. */
public final class LlrpChecks {
  private static final int LONGEST = 2 * Operation.MAX_WORDS;
  private static final Duration SPEC_CHANGE = Duration.ofMillis(150);
  private static final int CHANGES = 5;
  private static final List<String> HIDING = List.of("filter", "rospec", "trigger");

  private LlrpChecks() {}

  /** Returns the checks, unless the address could hide a tag from them. */
  public static List<Check> of(ReaderAddress address) {
    for (String option : HIDING) {
      if (address.options().containsKey(option)) {
        throw new IllegalArgumentException(
            "a selftest must see every tag at any time; leave out the option " + option);
      }
    }
    return List.of(
        TagChecks.EVERY_LOOK,
        new Check("tid-filter", Needs.TAG, LlrpChecks::tidFilter),
        new Check("tid-match", Needs.TAG, LlrpChecks::tidMatch),
        TagChecks.ADDRESSING,
        new Check("user-match", Needs.TAG, LlrpChecks::userMatch),
        new Check("chip-size", Needs.TAG, LlrpChecks::chipSize),
        new Check("long-read", Needs.TAG, LlrpChecks::longRead),
        new Check("spec-change", Needs.TAG, LlrpChecks::specChange),
        new Check("get-report", Needs.TAG, WatchChecks::getReport),
        new Check("rospec-listed", Needs.READER, WatchChecks::roSpecListed),
        TagChecks.WRITE,
        new Check("read-back", Needs.SPARE, LlrpChecks::readBack),
        new Check("long-write", Needs.SPARE, LlrpChecks::longWrite),
        new Check("impinj-extensions", Needs.TAG, LlrpChecks::impinjExtensions));
  }

  static <T> T inField(Bench bench, Gen2Access.Work<T> work) throws TagException, ReaderException {
    return ((Gen2Access.Gateway) bench.reader()).exclusively(work);
  }

  private static Finding tidFilter(Bench bench) throws Skip, TagException, ReaderException {
    Octets other = TagChecks.nextTo(bench.serial());
    if (passes(bench, other)) {
      return Finding.refuted("it passed a filter for TID " + other);
    }
    return passes(bench, bench.serial())
        ? Finding.confirmed("it passes a filter for its TID, and not for one a bit off")
        : Finding.refuted("it did not pass a filter for its own TID");
  }

  private static boolean passes(Bench bench, Octets tid) throws TagException, ReaderException {
    return !inField(bench, field -> field.inventory(Match.tid(tid), null, () -> false)).isEmpty();
  }

  private static Finding tidMatch(Bench bench) throws Skip, TagException, ReaderException {
    Octets tid = bench.serial();
    Octets other = TagChecks.nextTo(tid);
    if (inField(bench, field -> TidMatch.reachesATag(field, other))) {
      return Finding.refuted("it was read by an AccessSpec for TID " + other);
    }
    return inField(bench, field -> TidMatch.reachesATag(field, tid))
        ? Finding.confirmed("an AccessSpec for its TID reads it, and one a bit off does not")
        : Finding.refuted("an AccessSpec for its own TID did not read it");
  }

  /** A tag with no serial number is addressed by its EPC and by what it holds. */
  private static Finding userMatch(Bench bench) throws Skip, TagException, ReaderException {
    Octets head = bench.image().head();
    if (TagChecks.answers(bench, holding(bench, TagChecks.nextTo(head)), Bank.USER, 2)) {
      return Finding.refuted("it answered a read that was for a tag with other user memory");
    }
    bench.reader().access(holding(bench, head)).read(Bank.USER, 0, 2);
    return Finding.confirmed("it answers to its user memory, and not to memory a bit off");
  }

  private static Tag holding(Bench bench, Octets head) throws Skip {
    Tag tag = bench.tag();
    Memory.Image image = bench.image();
    return new Tag(
        new TagId(tag.id().epc(), tag.id().tid(), null, false),
        tag.chip(),
        new Memory.Image(image.type(), head, image.dsfid(), image.blockSize()),
        tag.sighting());
  }

  /** A tag is called blank, or too small, on the table's word. */
  private static Finding chipSize(Bench bench) throws Skip, TagException, ReaderException {
    Tag tag = bench.tag();
    boolean small = tag.memory() instanceof Memory.TooSmall;
    if (tag.chip() == null) {
      throw new Skip("the chip is not in the table");
    } else if (!small && !(bench.image().content() instanceof Content.Blank)) {
      throw new Skip("it takes a blank tag");
    }
    int size = bench.access().size(Bank.USER);
    String has = "this " + tag.chip() + " has " + size + " octets of user memory";
    if (small) {
      return size < TagType.ISO_18000_6_TYPE_C.octetsNeeded()
          ? Finding.confirmed(has)
          : Finding.refuted(has + ", and was taken for too small");
    }
    int read = bench.image().octets().length();
    return size == read
        ? Finding.confirmed(has)
        : Finding.refuted(has + ", and was taken to have " + read);
  }

  private static Finding longRead(Bench bench) throws Skip, TagException, ReaderException {
    requireRoom(bench);
    return bench.access().read(Bank.USER, 0, LONGEST).startsWith(bench.image().head())
        ? Finding.confirmed(Operation.MAX_WORDS + " words in one read")
        : Finding.refuted("a long read and a short one disagree");
  }

  private static Finding readBack(Bench bench) throws Skip, TagException, ReaderException {
    return bench.spare().writeAndRead(bench.image().head().length());
  }

  private static Finding longWrite(Bench bench) throws Skip, TagException, ReaderException {
    requireRoom(bench);
    return bench.spare().writeFromStart(LONGEST);
  }

  private static void requireRoom(Bench bench) throws Skip, TagException, ReaderException {
    if (bench.image().octets().length() < LONGEST && bench.access().size(Bank.USER) < LONGEST) {
      throw new Skip("it takes a chip with " + LONGEST + " octets of user memory");
    }
  }

  /** Each read has another filter than the last, and so another ROSpec. */
  private static Finding specChange(Bench bench) throws Skip, TagException, ReaderException {
    Tag tag = bench.tag();
    Octets tid = bench.serial();
    long[] millis = new long[CHANGES];
    for (int i = 0; i < CHANGES; i++) {
      TagId id = new TagId(tag.id().epc(), tid.slice(0, tid.length() - 1 - i % 2), null, true);
      long began = System.nanoTime();
      bench.reader().access(new Tag(id, null, tag.memory(), tag.sighting())).read(Bank.TID, 0, 2);
      millis[i] = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    }
    Arrays.sort(millis);
    long median = millis[CHANGES / 2];
    String detail = median + " ms, the median of " + CHANGES;
    return median <= SPEC_CHANGE.toMillis()
        ? Finding.confirmed(detail)
        : Finding.refuted(detail + "; a watch allows " + SPEC_CHANGE.toMillis());
  }

  /** The driver gives an extension up without a word, so only the trace tells. */
  private static Finding impinjExtensions(Bench bench) throws Skip, ReaderException {
    Conversation talk = Conversation.soFar(bench);
    List<String> accepted = new ArrayList<>();
    for (Extension extension : Extension.values()) {
      List<Conversation.Exchange> uses = talk.carrying(extension.parameter);
      Optional<String> refusal = Conversation.firstRefusal(uses);
      if (refusal.isPresent()) {
        return Finding.refuted(extension.label + " was refused with " + refusal.get());
      } else if (!uses.isEmpty()) {
        accepted.add(extension.label);
      }
    }
    if (accepted.isEmpty()) {
      throw new Skip("none is in use");
    }
    return Finding.confirmed("accepted: " + String.join(", ", accepted));
  }

  private enum Extension {
    OPTIMISED_READ("optimised read", 65),
    FAST_ID("FastID", 51),
    TWO_WORD_BLOCK_WRITE("two-word BlockWrite", 41);

    private final String label;
    private final String parameter;

    Extension(String label, int subtype) {
      this.label = label;
      parameter = "%08X%08X".formatted(Impinj.VENDOR, subtype);
    }
  }
}
