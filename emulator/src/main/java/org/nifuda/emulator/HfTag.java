package org.nifuda.emulator;

import org.nifuda.emulator.internal.iso15693.Chips;
import org.nifuda.emulator.internal.iso15693.Vicc;
import org.nifuda.tagformat.Octets;

/**
 * An ISO/IEC 15693 tag with real memory, which starts as zeros. The {@code with} methods change
 * this tag, whatever its locks, and return it. Safe to use from any thread.
 */
public final class HfTag {
  private final HfChip chip;
  private final Vicc vicc;

  private HfTag(HfChip chip, long serial) {
    this.chip = chip;
    vicc = new Vicc(Chips.of(chip), serial);
  }

  /**
   * Returns a new tag whose UID is the chip's prefix with {@code serial} in the low bits.
   *
   * @param serial of at most 35 bits; some chips take 40
   */
  public static HfTag of(HfChip chip, long serial) {
    return new HfTag(chip, serial);
  }

  /** Sets the UID to any 8 octets, E0 first. The tag behaves as its chip whatever they claim. */
  public HfTag withUid(Octets e0First) {
    vicc.memory().setUid(e0First);
    return this;
  }

  /** Sets the start of user memory. */
  public HfTag withUserMemory(Octets octets) {
    vicc.memory().setUser(octets);
    return this;
  }

  /** Sets the DSFID, from 0 to 255, on a chip that has one. */
  public HfTag withDsfid(int dsfid) {
    vicc.memory().existingDsfid().set(dsfid);
    return this;
  }

  /** Locks the DSFID, on a chip that has one. */
  public HfTag withDsfidLocked() {
    vicc.memory().existingDsfid().lock();
    return this;
  }

  /** Sets the AFI, from 0 to 255. */
  public HfTag withAfi(int afi) {
    vicc.memory().afi().set(afi);
    return this;
  }

  /** Locks the AFI. */
  public HfTag withAfiLocked() {
    vicc.memory().afi().lock();
    return this;
  }

  /** Locks a block of user memory, counted from 0. */
  public HfTag withBlockLocked(int block) {
    vicc.memory().userBlock(block).lock();
    return this;
  }

  /** Has any tag that is not weak drown this one when both answer, with no collision seen. */
  public HfTag weak() {
    vicc.weaken();
    return this;
  }

  /**
   * Runs {@code listener} after each block, DSFID or AFI that a reader stores, before the tag
   * answers. It runs on the emulator's thread, and may change the field or the emulator. It
   * replaces the one before.
   */
  public HfTag onWrite(Runnable listener) {
    vicc.programmer().onWrite(listener);
    return this;
  }

  /**
   * Has the tag, once, store {@code writes} more blocks, DSFIDs or AFIs, the last unacknowledged,
   * and leave the field. With 0 it leaves at the next write and stores nothing.
   */
  public HfTag leaveAfterWrites(int writes) {
    if (writes < 0) {
      throw new IllegalArgumentException("a number of writes is at least 0, not " + writes);
    }
    vicc.programmer().leaveAfter(writes);
    return this;
  }

  /** Returns the chip. */
  public HfChip chip() {
    return chip;
  }

  /** Returns the UID, E0 first. */
  public Octets uid() {
    return vicc.memory().uid();
  }

  /** Returns all of user memory. */
  public Octets memory() {
    return vicc.memory().user();
  }

  /** Returns the DSFID; 0 on a chip that has none. */
  public int dsfid() {
    return vicc.memory().dsfid().read().get(0);
  }

  /** Returns the AFI. */
  public int afi() {
    return vicc.memory().afi().read().get(0);
  }

  /** Returns whether a block of user memory is locked. */
  public boolean isBlockLocked(int block) {
    return vicc.memory().userBlock(block).isLocked();
  }

  /** Returns whether the DSFID is locked. */
  public boolean isDsfidLocked() {
    return vicc.memory().dsfid().isLocked();
  }

  /** Returns whether the AFI is locked. */
  public boolean isAfiLocked() {
    return vicc.memory().afi().isLocked();
  }

  Vicc vicc() {
    return vicc;
  }

  @Override
  public String toString() {
    return chip + " " + uid();
  }
}
