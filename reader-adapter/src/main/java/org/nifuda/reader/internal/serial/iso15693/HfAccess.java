package org.nifuda.reader.internal.serial.iso15693;

import java.util.BitSet;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.tagformat.Octets;

/** The memory of one HF tag, which every command addresses by its UID. */
public final class HfAccess implements TagAccess {
  private final Gateway reader;
  private final Uid uid;
  // The blocks whose security status this handle has asked for.
  private final BitSet asked = new BitSet();

  /** The way to the reader's current link. */
  public interface Gateway {
    /** Runs {@code work} while nothing else uses the reader. */
    <T> T exclusively(Work<HfField, T> work) throws TagException, ReaderException;
  }

  /** Something to do with a field or a tag. */
  @FunctionalInterface
  public interface Work<S, T> {
    /** Does it. */
    T on(S subject) throws TagException, ReaderException;
  }

  @FunctionalInterface
  private interface Act {
    void on(Vicc tag) throws TagException, ReaderException;
  }

  /** Creates a handle, without contacting the tag. */
  public HfAccess(Gateway reader, Tag tag) {
    Octets octets = tag.id().uid();
    if (octets == null || octets.length() != 8) {
      throw new IllegalArgumentException(tag.id() + " is not an HF tag");
    }
    this.reader = reader;
    uid = Uid.of(octets);
  }

  /** No command of the standard takes a password, so it goes unused. */
  @Override
  public TagAccess withAccessPassword(Octets password) {
    return this;
  }

  @Override
  public int size(Bank bank) throws TagException, ReaderException {
    requireBank(bank);
    return get(tag -> bank == Bank.USER ? tag.chip.blocks() * tag.chip.blockSize() : 1);
  }

  @Override
  public Octets read(Bank bank, int offset, int length) throws TagException, ReaderException {
    if (bank != Bank.USER) {
      Register register = register(bank, offset, length);
      return get(tag -> Bytes.of(new RegisterAccess(tag, register).read()));
    }
    return get(
        tag -> {
          int first = firstBlock(tag, offset, length);
          int count = length / tag.chip.blockSize();
          Octets data = new BlockReads(tag).all(first, count, true);
          asked.set(first, first + count);
          return data;
        });
  }

  @Override
  public void write(Bank bank, int offset, Octets data) throws TagException, ReaderException {
    if (bank == Bank.USER) {
      act(tag -> new BlockWrites(tag).write(firstBlock(tag, offset, data.length()), data));
    } else {
      Register register = register(bank, offset, data.length());
      act(tag -> new RegisterAccess(tag, register).write(data.get(0)));
    }
  }

  @Override
  public void requireWritable(Bank bank, int offset, int length)
      throws TagException, ReaderException {
    if (bank != Bank.USER) {
      Register register = register(bank, offset, length);
      act(tag -> new RegisterAccess(tag, register).requireWritable());
      return;
    }
    act(
        tag -> {
          int first = firstBlock(tag, offset, length);
          int count = length / tag.chip.blockSize();
          new BlockWrites(tag)
              .requireUnlocked(first, count, asked.nextClearBit(first) < first + count);
        });
  }

  @Override
  public void permalockBlocks(int offset, int length) throws TagException, ReaderException {
    act(
        tag ->
            new BlockWrites(tag)
                .lock(firstBlock(tag, offset, length), length / tag.chip.blockSize()));
  }

  @Override
  public void lock(LockField field, Privilege privilege) throws TagException, ReaderException {
    if (privilege != Privilege.PERMALOCK) {
      throw new TagException(
          Reason.UNSUPPORTED, "an HF tag has no password, and its only lock is the permalock");
    }
    switch (field) {
      case USER -> permalockBlocks(0, size(Bank.USER));
      case DSFID -> act(tag -> new RegisterAccess(tag, Register.DSFID).lock());
      case AFI -> act(tag -> new RegisterAccess(tag, Register.AFI).lock());
      default -> throw noSuchPart();
    }
  }

  @Override
  public void kill(Octets killPassword) throws TagException {
    throw new TagException(Reason.UNSUPPORTED, "ISO/IEC 15693 has no command that kills a tag");
  }

  private <T> T get(Work<Vicc, T> work) throws TagException, ReaderException {
    return reader.exclusively(field -> work.on(surveyed(field)));
  }

  private void act(Act act) throws TagException, ReaderException {
    reader.exclusively(
        field -> {
          field.noteWriting();
          act.on(surveyed(field));
          return true;
        });
  }

  private Vicc surveyed(HfField field) throws TagException, ReaderException {
    Vicc tag = field.vicc(uid);
    tag.survey();
    return tag;
  }

  private static int firstBlock(Vicc tag, int offset, int length) throws TagException {
    int size = tag.chip.blockSize();
    if (offset < 0 || length < 0 || offset % size != 0 || length % size != 0) {
      throw new IllegalArgumentException(
          "this tag has blocks of %1$d octets, so the offset and the length must be multiples of %1$d"
              .formatted(size));
    } else if ((long) offset + length > (long) tag.chip.blocks() * size) {
      throw new TagException(
          Reason.OVERRUN,
          tag.chipName() + " has " + tag.chip.blocks() * size + " octets of user memory");
    }
    return offset / size;
  }

  private static Register register(Bank bank, int offset, int length) throws TagException {
    requireBank(bank);
    if (offset != 0 || length != 1) {
      throw new IllegalArgumentException("the " + bank + " is one octet, at offset 0");
    }
    return bank == Bank.DSFID ? Register.DSFID : Register.AFI;
  }

  private static void requireBank(Bank bank) throws TagException {
    if (bank != Bank.USER && bank != Bank.DSFID && bank != Bank.AFI) {
      throw noSuchPart();
    }
  }

  private static TagException noSuchPart() {
    return new TagException(
        Reason.UNSUPPORTED,
        "an HF tag has user memory, a DSFID and an AFI, but no EPC, TID or passwords");
  }
}
