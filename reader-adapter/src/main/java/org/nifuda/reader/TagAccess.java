package org.nifuda.reader;

import org.nifuda.tagformat.Octets;

/**
 * The memory of one tag. Offsets and lengths are in octets, and are multiples of the tag's block
 * size: 2 on UHF, and mostly 4 on HF.
 *
 * <p>A tag with a serial number is addressed by that. Any other tag is changed only while it is
 * alone in the field and holds what it was last seen to hold, and a change is never tried twice.
 *
 * <p>Only Nifuda's drivers implement this interface, so a release may add methods to it.
 */
public interface TagAccess {
  /** Returns a handle that presents a 4-octet access password with each operation. */
  TagAccess withAccessPassword(Octets password);

  /** Finds how many octets of a bank can be read, by trial if the tag does not say. */
  int size(Bank bank) throws TagException, ReaderException;

  /** Reads, trying again after a passing failure. */
  Octets read(Bank bank, int offset, int length) throws TagException, ReaderException;

  /**
   * Writes in order of rising address. After an exception any part may have been written, and a tag
   * can acknowledge what it did not store: read back to be sure.
   */
  void write(Bank bank, int offset, Octets data) throws TagException, ReaderException;

  /**
   * Fails if it can tell that a write there would be refused, and changes nothing. It is for tags
   * that lock block by block, where a write could otherwise stop half way.
   */
  void requireWritable(Bank bank, int offset, int length) throws TagException, ReaderException;

  /** Locks these blocks of user memory for ever. A UHF tag locks only a whole bank, and refuses. */
  void permalockBlocks(int offset, int length) throws TagException, ReaderException;

  /**
   * Changes who may write {@code field}; for a password, who may read it too. An HF tag has no
   * passwords, so it takes only {@link Privilege#PERMALOCK}.
   */
  void lock(LockField field, Privilege privilege) throws TagException, ReaderException;

  /** Silences the tag for ever. Its 4-octet kill password must not be zero. */
  void kill(Octets killPassword) throws TagException, ReaderException;

  /** What a lock applies to. */
  enum LockField {
    KILL_PASSWORD,
    ACCESS_PASSWORD,
    EPC,
    TID,
    USER,
    DSFID,
    AFI
  }

  /** The state that a lock leaves. */
  enum Privilege {
    /** Needs the access password. */
    LOCK,
    /** Closed for ever. */
    PERMALOCK,
    /** Open for ever. */
    PERMAUNLOCK,
    /** Open. */
    UNLOCK
  }
}
