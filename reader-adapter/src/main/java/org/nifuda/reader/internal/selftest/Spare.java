package org.nifuda.reader.internal.selftest;

import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.ReadBack;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;

/**
 * A tag that may be written, and what it held.
 *
 * <p>A ucode's record starts in the first block. A tag is taken only if that block rules a record
 * out, and the block never gets another value, so no cut can leave a ucode.
 */
public final class Spare {
  // Every form of the record starts with the length of a root OID, or with BER's tag for an OID.
  private static final Set<Integer> RECORD_STARTS = Set.of(0x01, 0x06);
  private static final Duration PAUSE = Duration.ofMillis(100);

  private final TagReader reader;
  private final TagAccess access;
  private final int block;
  private final @Nullable Octets dsfid;
  private Octets before;
  private boolean touched;

  private Spare(TagReader reader, Tag tag, Memory.Image image) {
    this.reader = reader;
    access = reader.access(tag);
    block = image.blockSize();
    dsfid = image.type().hasDsfidInMemory() ? null : Octets.of((byte) image.dsfid());
    before = image.head();
  }

  static Spare of(TagReader reader, Tag tag, Memory.Image image, boolean overwrite)
      throws Skip, TagException, ReaderException {
    if (image.content() instanceof Content.Ok) {
      throw new Skip("the tag holds a ucode, so it is not written; use a blank one");
    } else if (couldStartARecord(image)) {
      throw new Skip(
          "the tag's data starts as a ucode's may, so it is not written; use a blank one");
    } else if (!overwrite && !(image.content() instanceof Content.Blank)) {
      throw new Skip("the tag holds other data; use a blank one, or add --overwrite");
    }
    Spare spare = new Spare(reader, tag, image);
    if (!spare.isAsBefore()) {
      throw new Skip("the tag's memory read differently a second time, so it is not written");
    }
    return spare;
  }

  static boolean couldStartARecord(Memory.Image image) {
    return RECORD_STARTS.contains(image.octets().get(0))
        || (image.type().hasDsfidInMemory() && RECORD_STARTS.contains(image.octets().get(1)));
  }

  /** Writes from the second block up to {@code end}, and reads back. */
  public Finding writeAfterFirstBlock(int end) throws TagException, ReaderException {
    return write(block, end);
  }

  /** Writes all up to {@code end} at once, the first block with the value that it has. */
  public Finding writeFromStart(int end) throws TagException, ReaderException {
    // A block that is cut may come out as anything, so first what follows is made no record's rest.
    Finding rest = write(block, end);
    return rest.status() == Finding.Status.CONFIRMED ? write(0, end) : rest;
  }

  /** Is {@link #writeAfterFirstBlock}, with a read in the same visit that must agree with ours. */
  public Finding writeAndRead(int end) throws Skip, TagException, ReaderException {
    Octets wanted = begin(block, end);
    Octets atOnce =
        ((ReadBack) access)
            .writeAndRead(block, wanted.slice(block, end), end)
            .orElseThrow(
                () -> new Skip("the reader gave no read with the write; Nifuda then reads apart"));
    Octets later = access.read(Bank.USER, 0, end);
    return atOnce.equals(later)
        ? compare(wanted, later, block)
        : Finding.refuted("it read " + atOnce + " with the write, and " + later + " after it");
  }

  private Finding write(int from, int end) throws TagException, ReaderException {
    Octets wanted = begin(from, end);
    access.write(Bank.USER, from, wanted.slice(from, end));
    return compare(wanted, access.read(Bank.USER, 0, end), from);
  }

  /** Saves the memory up to {@code end}, and returns what it is to become. */
  private Octets begin(int from, int end) throws TagException, ReaderException {
    if (before.length() < end) {
      before = before.concat(access.read(Bank.USER, before.length(), end - before.length()));
    }
    access.requireWritable(Bank.USER, from, end - from);
    Octets wanted = pattern(access.read(Bank.USER, 0, end));
    touched = true;
    return wanted;
  }

  private static Finding compare(Octets wanted, Octets found, int from) {
    return found.equals(wanted)
        ? Finding.confirmed(
            "octets " + from + " to " + (wanted.length() - 1) + " read back as written")
        : Finding.refuted("the memory should be " + wanted + ", and reads " + found);
  }

  /** Every octet after the first block changes, and tells its place. */
  private Octets pattern(Octets now) {
    byte[] octets = before.slice(0, now.length()).toByteArray();
    for (int i = block; i < octets.length; i++) {
      int octet = 0xC0 + i % 0x40;
      octets[i] = (byte) (octet == now.get(i) ? octet - 0x40 : octet);
    }
    return Octets.of(octets);
  }

  /** Returns the DSFID as it was, on a tag that keeps it apart. */
  public int dsfid() {
    return Objects.requireNonNull(dsfid).get(0);
  }

  /** Writes that DSFID, and returns what it then reads as. */
  public int writeDsfid(int value) throws TagException, ReaderException {
    touched = true;
    access.write(Bank.DSFID, 0, Octets.of((byte) value));
    return access.read(Bank.DSFID, 0, 1).get(0);
  }

  Outcome.@Nullable Saved saved() {
    return touched ? new Outcome.Saved(before, dsfid) : null;
  }

  /** Returns whether all is as it was. It outlasts a lost link or tag, and an interruption. */
  boolean putBack(Duration patience, Consumer<String> onTrouble) {
    Deadline deadline = Deadline.after(patience);
    boolean interrupted = false;
    boolean done = !touched;
    while (!done && !deadline.hasPassed()) {
      interrupted |= Thread.interrupted();
      try {
        done = reader.awaitReady(PAUSE) && mend();
      } catch (TagException | ReaderException e) {
        onTrouble.accept(String.valueOf(e.getMessage()));
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return done;
  }

  private boolean mend() throws TagException, ReaderException {
    Octets now = access.read(Bank.USER, 0, before.length());
    int[] wrong =
        IntStream.iterate(0, at -> at < before.length(), at -> at + block)
            .filter(at -> !now.slice(at, at + block).equals(before.slice(at, at + block)))
            .toArray();
    if (wrong.length > 0) {
      // A first block that went wrong is mended alone, before anything of the rest comes back.
      int end = block + (wrong[0] == 0 ? 0 : wrong[wrong.length - 1]);
      access.write(Bank.USER, wrong[0], before.slice(wrong[0], end));
    }
    if (dsfid != null && !access.read(Bank.DSFID, 0, 1).equals(dsfid)) {
      access.write(Bank.DSFID, 0, dsfid);
    }
    return isAsBefore();
  }

  private boolean isAsBefore() throws TagException, ReaderException {
    return access.read(Bank.USER, 0, before.length()).equals(before)
        && (dsfid == null || access.read(Bank.DSFID, 0, 1).equals(dsfid));
  }
}
