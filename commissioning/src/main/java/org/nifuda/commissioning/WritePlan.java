package org.nifuda.commissioning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * The order of writes that never lets a tag read as a wrong ucode.
 *
 * <p>A tag can leave between any two blocks, and a header with half a ucode is a sound record of
 * another ucode. So the first block, which makes the record valid, is spoilt before anything else
 * and written after everything else. Each step follows from what was last read back.
 */
final class WritePlan {
  private final Octets record;
  private final int block;

  /** One write. */
  record Step(Bank bank, int offset, Octets data) {}

  WritePlan(Memory.Image tag, Ucode ucode, UcodeOid oid) {
    block = tag.blockSize();
    Octets bare = tag.type().encode(ucode, oid);
    record = bare.concat(Octets.zeros(Math.floorMod(-bare.length(), block)));
  }

  /** Returns the next write for a tag that holds {@code now}, or nothing if it is finished. */
  Optional<Step> next(Memory.Image now) {
    List<Integer> wrong =
        offsets().filter(at -> at > 0 && !same(now.octets(), record, at)).boxed().toList();
    boolean wrongDsfid = !now.type().hasDsfidInMemory() && now.dsfid() != TagType.DSFID;
    Octets first = now.octets().slice(0, block);
    if ((!wrong.isEmpty() || wrongDsfid) && !first.isAll(0x00) && !first.isAll(0xFF)) {
      return Optional.of(new Step(Bank.USER, 0, Octets.zeros(block)));
    }
    if (!wrong.isEmpty()) {
      int from = wrong.get(0);
      return Optional.of(
          new Step(Bank.USER, from, record.slice(from, wrong.get(wrong.size() - 1) + block)));
    }
    if (wrongDsfid) {
      return Optional.of(new Step(Bank.DSFID, 0, Octets.of((byte) TagType.DSFID)));
    }
    return same(now.octets(), record, 0)
        ? Optional.empty()
        : Optional.of(new Step(Bank.USER, 0, record.slice(0, block)));
  }

  /**
   * Counts the blocks of {@code now} that neither were in {@code before} nor came from this plan.
   */
  long strayBlocks(Octets before, Octets now) {
    return offsets()
        .filter(at -> !same(now, before, at) && !same(now, record, at))
        .filter(at -> at > 0 || !now.slice(0, block).isAll(0x00))
        .count();
  }

  /** Returns whether a block of the record, other than the first, has replaced what was there. */
  boolean hasLeftItsMark(Octets before, Octets now) {
    return offsets().anyMatch(at -> at > 0 && same(now, record, at) && !same(now, before, at));
  }

  private IntStream offsets() {
    return IntStream.range(0, record.length() / block).map(index -> index * block);
  }

  private boolean same(Octets one, Octets other, int at) {
    return one.slice(at, at + block).equals(other.slice(at, at + block));
  }
}
