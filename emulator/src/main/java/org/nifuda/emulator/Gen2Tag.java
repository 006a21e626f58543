package org.nifuda.emulator;

import org.nifuda.emulator.internal.gen2.LockField;
import org.nifuda.emulator.internal.gen2.Memory;
import org.nifuda.emulator.internal.gen2.Privilege;
import org.nifuda.emulator.internal.gen2.Silicon;
import org.nifuda.emulator.internal.gen2.Transponder;
import org.nifuda.tagformat.Octets;

/**
 * A Gen2 tag with four banks of memory. It is safe to use from any thread. The {@code with} methods
 * change this tag directly, whatever its locks, and return it.
 */
public final class Gen2Tag {
  private final Chip chip;
  private final Transponder transponder;

  private Gen2Tag(Chip chip, long serial) {
    this.chip = chip;
    transponder = new Transponder(chip.silicon(), serial);
  }

  /**
   * Returns a new tag with blank user memory and no passwords. Its EPC is the first four octets of
   * its TID, then {@code serial} in eight.
   *
   * @throws IllegalArgumentException if the chip has a serial number and this one does not fit it
   */
  public static Gen2Tag of(Chip chip, long serial) {
    return new Gen2Tag(chip, serial);
  }

  /** Sets the EPC, in whole words, and its length in the PC word. */
  public Gen2Tag withEpc(Octets epc) {
    if (epc.length() % 2 != 0 || 8L * epc.length() > chip.epcBits()) {
      throw new IllegalArgumentException(
          "the EPC of a %s is whole words and at most %d octets, and this has %d"
              .formatted(chip, chip.epcBits() / 8, epc.length()));
    }
    transponder.edit(memory -> memory.setEpc(epc));
    return this;
  }

  /** Fills user memory with {@code data} from word 0, and with zeros after it. */
  public Gen2Tag withUserMemory(Octets data) {
    int size = memory(Bank.USER).length();
    if (data.length() > size) {
      throw new IllegalArgumentException(
          "this %s has %d octets of user memory, too few for %d"
              .formatted(chip, size, data.length()));
    }
    transponder.edit(memory -> memory.setUser(data));
    return this;
  }

  /** Permalocks user memory against writes. */
  public Gen2Tag withUserMemoryLocked() {
    transponder.force(LockField.USER, Privilege.PERMALOCK);
    return this;
  }

  /** Locks a bank, or both passwords for {@link Bank#RESERVED}, behind the access password. */
  public Gen2Tag withLocked(Bank bank) {
    LockField.of(bank).forEach(field -> transponder.force(field, Privilege.LOCK));
    return this;
  }

  /**
   * Sets the 32-bit access password.
   *
   * @throws IllegalArgumentException if the chip has none
   */
  public Gen2Tag withAccessPassword(int password) {
    if (chip.silicon().has(Silicon.Rule.NO_ACCESS_PASSWORD) && password != 0) {
      throw new IllegalArgumentException("a " + chip + " has no access password");
    }
    transponder.edit(memory -> memory.setPassword(Memory.ACCESS_PASSWORD, password));
    return this;
  }

  /** Sets the 32-bit kill password. */
  public Gen2Tag withKillPassword(int password) {
    transponder.edit(memory -> memory.setPassword(Memory.KILL_PASSWORD, password));
    return this;
  }

  /**
   * Runs {@code listener}, in place of any earlier one, after every word that a reader stores. It
   * runs on the reader's thread, before the next word. What it throws is logged.
   */
  public Gen2Tag onWordWritten(Runnable listener) {
    transponder.onWordWritten(listener);
    return this;
  }

  /**
   * Makes the tag, once, store {@code words} more words and then leave every field it is in. The
   * last of them is stored but its acknowledgement is lost. With 0, the tag leaves at the next
   * write and stores nothing.
   */
  public Gen2Tag leaveAfterWords(int words) {
    if (words < 0) {
      throw new IllegalArgumentException("a count of words is 0 or more, not " + words);
    }
    transponder.leaveAfterWords(words);
    return this;
  }

  /** Returns the tag's chip. */
  public Chip chip() {
    return chip;
  }

  /** Returns the EPC, as long as the PC word says. */
  public Octets epc() {
    return transponder.epc();
  }

  /** Returns the whole TID bank. */
  public Octets tid() {
    return memory(Bank.TID);
  }

  /** Returns a whole bank, whatever its locks. */
  public Octets memory(Bank bank) {
    return transponder.bank(bank);
  }

  /**
   * Returns whether a bank is locked or permalocked; for {@link Bank#RESERVED}, either password.
   */
  public boolean isLocked(Bank bank) {
    return LockField.of(bank).stream().anyMatch(field -> transponder.privilege(field).locked());
  }

  /** Returns whether a bank is locked for ever; for {@link Bank#RESERVED}, either password. */
  public boolean isPermalocked(Bank bank) {
    return LockField.of(bank).stream()
        .anyMatch(field -> transponder.privilege(field) == Privilege.PERMALOCK);
  }

  /** Returns whether a reader has killed the tag. It stays in its field, silent. */
  public boolean isKilled() {
    return transponder.isKilled();
  }

  Transponder transponder() {
    return transponder;
  }

  @Override
  public String toString() {
    return chip + " " + tid();
  }
}
