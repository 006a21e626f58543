package org.nifuda.emulator.internal.iso15693;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nifuda.tagformat.Octets;

/** Everything that a tag keeps without power. */
public final class Memory {
  private final Silicon silicon;
  private final Cell blank;
  // Made when first touched: a scenario can have thousands of tags with 2,048 blocks each.
  private final Map<Integer, Cell> user = new ConcurrentHashMap<>();
  private final Cell counter = new Cell(Octets.zeros(4), false);
  private final Cell dsfid = new Cell(Octets.zeros(1), false);
  private final Cell afi;
  private volatile long uid;

  Memory(Silicon silicon, long serial) {
    if (serial >>> silicon.serialBits() != 0) {
      throw new IllegalArgumentException(
          "this chip's serial number is from 0 to %d, not %d"
              .formatted((1L << silicon.serialBits()) - 1, serial));
    }
    this.silicon = silicon;
    Octets zeros = Octets.zeros(silicon.blockSize());
    blank = new Cell(zeros, false);
    afi = new Cell(silicon.has(Quirk.SYSTEM_BLOCKS) ? zeros : Octets.zeros(1), false);
    uid = silicon.prefix() | serial;
  }

  public Octets uid() {
    return Bytes.highFirst(uid, 8);
  }

  public void setUid(Octets e0First) {
    if (e0First.length() != 8) {
      throw new IllegalArgumentException("a UID is 8 octets, not " + e0First.length());
    }
    uid = new Cursor(e0First).highFirst(8);
  }

  public Octets user() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int number = 0; number < silicon.blocks(); number++) {
      all.writeBytes(user.getOrDefault(number, blank).read().toByteArray());
    }
    return Octets.of(all.toByteArray());
  }

  public void setUser(Octets octets) {
    int size = silicon.blockSize();
    if (octets.length() > size * silicon.blocks()) {
      throw new IllegalArgumentException(
          "this chip has %d octets of user memory, not %d"
              .formatted(size * silicon.blocks(), octets.length()));
    }
    for (int at = 0; at < octets.length(); at += size) {
      userBlock(at / size).overlay(octets.slice(at, Math.min(at + size, octets.length())));
    }
  }

  public Cell userBlock(int number) {
    if (number < 0 || number >= silicon.blocks()) {
      throw new IllegalArgumentException(
          "this chip has the blocks 0 to %d, not %d".formatted(silicon.blocks() - 1, number));
    }
    return user.computeIfAbsent(number, unused -> new Cell(blank.read(), false));
  }

  /** Returns the DSFID, which stays 00 on a chip that has none. */
  public Cell dsfid() {
    return dsfid;
  }

  /** Returns the DSFID for a change that is not made over the air. */
  public Cell existingDsfid() {
    if (silicon.has(Quirk.SYSTEM_BLOCKS)) {
      throw new IllegalArgumentException("this chip has no DSFID");
    }
    return dsfid;
  }

  public Cell afi() {
    return afi;
  }

  long uidBits() {
    return uid;
  }

  /** Returns the number of blocks that a command can name. */
  int blocks() {
    return silicon.reportedBlocks() + (silicon.has(Quirk.SYSTEM_BLOCKS) ? 3 : 0);
  }

  Cell block(int number) {
    if (number >= blocks()) {
      throw new TagError(TagError.NO_SUCH_BLOCK);
    }
    int beyond = number - silicon.blocks();
    if (beyond < 0) {
      return userBlock(number);
    }
    if (silicon.has(Quirk.COUNTER)) {
      return counter;
    }
    return beyond == 2 ? afi : new Cell(Bytes.lowFirst(uid >>> (32 * beyond), 4), true);
  }

  boolean isCounter(Cell cell) {
    return counter.equals(cell);
  }
}
