package org.nifuda.reader.internal.selftest;

import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;

/** The checks that UHF and HF readers share. */
public final class TagChecks {
  public static final Check EVERY_LOOK =
      new Check("every-look", Check.Needs.TAG, TagChecks::everyLook);

  /** Nothing is written unless this one is confirmed. */
  public static final Check ADDRESSING =
      new Check("addressing", Check.Needs.TAG, TagChecks::addressing);

  public static final Check WRITE = new Check("write", Check.Needs.SPARE, TagChecks::write);

  private static final int LOOKS = 5;

  private TagChecks() {}

  private static Finding everyLook(Bench bench) throws ReaderException {
    String key = bench.tag().id().key();
    int found = 0;
    for (int look = 0; look < LOOKS && !bench.isStopping(); look++) {
      if (bench.reader().inventory().stream().anyMatch(tag -> tag.id().key().equals(key))) {
        found++;
      }
    }
    String detail = "found in " + found + " of " + LOOKS + " looks";
    return found == LOOKS ? Finding.confirmed(detail) : Finding.refuted(detail);
  }

  private static Finding addressing(Bench bench) throws Skip, TagException, ReaderException {
    Tag tag = bench.tag();
    Octets other = nextTo(bench.serial());
    boolean hasUid = tag.id().uid() != null;
    TagId stranger = new TagId(tag.id().epc(), hasUid ? null : other, hasUid ? other : null, true);
    Bank bank = hasUid ? Bank.USER : Bank.TID;
    int length = hasUid ? bench.image().blockSize() : 2;
    if (answers(bench, new Tag(stranger, null, tag.memory(), tag.sighting()), bank, length)) {
      return Finding.refuted("it answered a read that was addressed to " + stranger);
    }
    bench.access().read(bank, 0, length);
    return Finding.confirmed("it answers to its serial number, and not to one a bit off");
  }

  private static Finding write(Bench bench) throws Skip, TagException, ReaderException {
    Memory.Image image = bench.image();
    return bench
        .spare()
        .writeAfterFirstBlock(Math.max(image.head().length(), 2 * image.blockSize()));
  }

  /** Returns the same octets but for the last bit. */
  public static Octets nextTo(Octets octets) {
    byte[] other = octets.toByteArray();
    other[other.length - 1] ^= 1;
    return Octets.of(other);
  }

  /** Returns whether anything answers a read that is addressed to {@code tag}, if only with no. */
  public static boolean answers(Bench bench, Tag tag, Bank bank, int length)
      throws ReaderException {
    try {
      bench.reader().access(tag).read(bank, 0, length);
      return true;
    } catch (TagException e) {
      return e.reason() != TagException.Reason.ABSENT
          && e.reason() != TagException.Reason.NO_ANSWER;
    }
  }
}
