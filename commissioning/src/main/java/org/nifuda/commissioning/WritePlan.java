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
  record Step(Bank bank, int offset, Octets data) {
    /** Returns whether it is the first block of the record. */
    boolean makesValid() {
      return bank == Bank.USER && offset == 0 && !data.isAll(0x00);
    }
  }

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

    if ((!wrong.isEmpty() || wrongDsfid) && !isInert(now.octets())) {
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
   * Returns whether this plan, cut short, could have turned {@code before} into {@code now}. A weak
   * write changes only some of its bits, and the block in hand when power failed may be anything.
   */
  boolean couldExplain(Octets before, Octets now) {
    List<Integer> strays = offsets().filter(at -> !isOnTheWay(before, now, at)).boxed().toList();
    return !before.equals(now) && strays.size() <= 1 && !strays.contains(0);
  }

  /**
   * Returns whether {@code now} is {@code before} with whole blocks of this record, and no doubt.
   */
  boolean explainsExactly(Octets before, Octets now) {
    return now.slice(0, block)
            .equals(isInert(before) ? before.slice(0, block) : Octets.zeros(block))
        && offsets().skip(1).allMatch(at -> same(now, before, at) || same(now, record, at))
        && offsets().skip(1).anyMatch(at -> !same(now, before, at));
  }

  private boolean isOnTheWay(Octets before, Octets now, int at) {
    return IntStream.range(at, at + block)
        .allMatch(
            i -> {
              int strayBits = (now.get(i) ^ before.get(i)) & (now.get(i) ^ record.get(i));
              // The first block also passes through zero.
              return (at == 0 ? strayBits & now.get(i) : strayBits) == 0;
            });
  }

  /** Returns whether the first block is such that nothing after it reads as a record. */
  private boolean isInert(Octets memory) {
    return memory.slice(0, block).isAll(0x00) || memory.slice(0, block).isAll(0xFF);
  }

  private IntStream offsets() {
    return IntStream.range(0, record.length() / block).map(index -> index * block);
  }

  private boolean same(Octets one, Octets other, int at) {
    return one.slice(at, at + block).equals(other.slice(at, at + block));
  }
}
