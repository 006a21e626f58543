package org.nifuda.reader.internal.llrp.gen2;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.reader.internal.ReadBack;
import org.nifuda.reader.internal.llrp.spec.Impinj;
import org.nifuda.reader.internal.llrp.spec.Operation;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.spec.Operation.Write;
import org.nifuda.tagformat.Octets;

/** The memory of one Gen2 tag, addressed by its TID or, failing that, by its EPC and content. */
public final class Gen2Access implements TagAccess, ReadBack {
  private static final int MAX_WORD_ADDRESS = 0x7FFF;

  private final Gateway reader;
  private final Tag tag;
  private final long password;
  private final Mark mark;

  /** The way to the reader's current link. */
  public interface Gateway {
    /** Runs {@code work} while nothing else uses the reader. */
    <T> T exclusively(Work<T> work) throws TagException, ReaderException;
  }

  /** Something to do in the field. */
  @FunctionalInterface
  public interface Work<T> {
    /** Does it. */
    T on(Gen2Field field) throws TagException, ReaderException;
  }

  /** Creates a handle that presents no password. */
  public Gen2Access(Gateway reader, Tag tag) {
    this(reader, tag, 0, new Mark(tag.memory()));
    if (tag.id().epc() == null) {
      throw new IllegalArgumentException(tag.id() + " is not a UHF tag");
    }
  }

  private Gen2Access(Gateway reader, Tag tag, long password, Mark mark) {
    this.reader = reader;
    this.tag = tag;
    this.password = password;
    this.mark = mark;
  }

  @Override
  public TagAccess withAccessPassword(Octets password) {
    return new Gen2Access(reader, tag, number(password), mark);
  }

  @Override
  public int size(Bank bank) throws TagException, ReaderException {
    requireWords(bank, 0, 0);
    return 2
        * reader.exclusively(field -> target(field, password).size(bank, Target.MAX_BANK_WORDS));
  }

  @Override
  public Octets read(Bank bank, int offset, int length) throws TagException, ReaderException {
    requireWords(bank, offset, length);
    return reader.exclusively(
        field -> target(field, password).read(bank, offset / 2, (offset + length) / 2));
  }

  @Override
  public void write(Bank bank, int offset, Octets data) throws TagException, ReaderException {
    requireWords(bank, offset, data.length());
    for (int done = 0; done < data.length(); done += 2 * Operation.MAX_WORDS) {
      Octets part = data.slice(done, Math.min(data.length(), done + 2 * Operation.MAX_WORDS));
      change(new Write(bank, (offset + done) / 2, part), password);
    }
  }

  @Override
  public Optional<Octets> writeAndRead(int offset, Octets data, int length)
      throws TagException, ReaderException {
    requireWords(Bank.USER, offset, data.length());
    requireWords(Bank.USER, 0, length);
    if (!tag.id().serialised() || !fitsOneOpSpec(data.length()) || !fitsOneOpSpec(length)) {
      write(Bank.USER, offset, data);
      return Optional.empty();
    }
    Write write = new Write(Bank.USER, offset / 2, data);
    Read back = new Read(Bank.USER, 0, length / 2);
    Octets read =
        reader.exclusively(
            field ->
                changeSerialised(
                    field, write, field.air().mostReads() > 1 ? back : null, password));
    return Optional.of(read).filter(it -> it.length() == length);
  }

  private static boolean fitsOneOpSpec(int octets) {
    return octets > 0 && octets <= 2 * Operation.MAX_WORDS;
  }

  @Override
  public void requireWritable(Bank bank, int offset, int length) throws TagException {
    // A lock covers a whole bank, so the first word tells, and nothing else does.
    requireWords(bank, offset, length);
  }

  @Override
  public void permalockBlocks(int offset, int length) throws TagException {
    throw new TagException(Reason.UNSUPPORTED, "a UHF tag's user memory is locked as a whole");
  }

  @Override
  public void lock(LockField field, Privilege privilege) throws TagException, ReaderException {
    if (field == LockField.DSFID || field == LockField.AFI) {
      throw notApart();
    }
    change(new Operation.Lock(field, privilege), password);
  }

  @Override
  public void kill(Octets killPassword) throws TagException, ReaderException {
    if (number(killPassword) == 0) {
      throw new IllegalArgumentException("a tag cannot be killed with a password of zero");
    }
    change(new Operation.Kill(), number(killPassword));
  }

  private void change(Operation operation, long secret) throws TagException, ReaderException {
    reader.exclusively(
        field ->
            tag.id().serialised()
                ? changeSerialised(field, operation, null, secret)
                : changeAlone(field, operation, secret));
  }

  private Octets changeSerialised(
      Gen2Field field, Operation operation, @Nullable Read then, long secret)
      throws TagException, ReaderException {
    Target target = target(field, secret);
    if (operation instanceof Write write && writesInPairs(field, write)) {
      try {
        return target.once(new Operation.PairWrite(write), then);
      } catch (TagException e) {
        if (e.reason() == Reason.ABSENT) {
          throw e;
        }
      }
    }
    return target.persist(operation, then);
  }

  private boolean writesInPairs(Gen2Field field, Write write) {
    return write.bank() == Bank.USER
        && write.data().length() > 2
        && field.air().capabilities().blockWrite()
        && field.air().runner().has(Impinj.Feature.TWO_WORD_BLOCK_WRITE)
        && Optional.ofNullable(tag.id().tid())
            .flatMap(ChipTable::find)
            .filter(ChipTable.Row::pairWrite)
            .isPresent();
  }

  /** One try only: a second could reach a look-alike that has taken this tag's place. */
  private Octets changeAlone(Gen2Field field, Operation operation, long secret)
      throws TagException, ReaderException {
    if (mark.isLost()) {
      throw new TagException(
          Reason.ABSENT, "after a failed write, a tag with no serial number must be found again");
    }
    List<Tag> present = field.everyTag();
    if (present.size() > 1) {
      throw new TagException(
          Reason.NOT_ALONE, "the tag has no serial number, so it must be alone in the field");
    } else if (present.isEmpty() || !isThisTag(field, present.get(0))) {
      throw new TagException(
          Reason.NOT_ALONE, "the tag has left the field, or another has taken its place");
    }
    Target target = target(field, secret);
    if (!(operation instanceof Write write) || write.bank() != Bank.USER) {
      return target.once(operation, null);
    }
    mark.beginWrite();
    Octets result = target.once(write, null);
    mark.wrote(2 * write.word(), write.data());
    return result;
  }

  private boolean isThisTag(Gen2Field field, Tag other) throws TagException, ReaderException {
    if (!other.id().equals(tag.id())) {
      return false;
    }
    Octets known = mark.known();
    if (!(other.memory() instanceof Memory.Image image)) {
      return known.length() == 0;
    }
    Octets seen = image.octets();
    // A look stops once it can tell what a memory holds, which a half-written one shows early.
    return seen.startsWith(known)
        || (known.startsWith(seen)
            && target(field, password).read(Bank.USER, 0, known.length() / 2).equals(known));
  }

  private Target target(Gen2Field field, long secret) {
    return Target.of(field.air(), tag.id(), mark.head(), tag.sighting().antennas(), secret);
  }

  private static TagException notApart() {
    return new TagException(
        Reason.UNSUPPORTED,
        "a UHF tag keeps its DSFID in octet 0 of user memory, and its AFI in the PC word");
  }

  private static void requireWords(Bank bank, int offset, int length) throws TagException {
    if (bank == Bank.DSFID || bank == Bank.AFI) {
      throw notApart();
    }
    if (offset < 0 || length < 0 || ((long) offset + length) / 2 > MAX_WORD_ADDRESS) {
      throw new IllegalArgumentException(
          "an address is from 0 to " + 2 * MAX_WORD_ADDRESS + " octets");
    }
    if (offset % 2 != 0 || length % 2 != 0) {
      throw new IllegalArgumentException(
          "a UHF tag has words of 2 octets, so the offset and the length must be even");
    }
  }

  private static long number(Octets password) {
    if (password.length() != 4) {
      throw new IllegalArgumentException("a tag's password has 4 octets, or 8 hex digits");
    }
    return Long.parseLong(password.toString(), 16);
  }
}
