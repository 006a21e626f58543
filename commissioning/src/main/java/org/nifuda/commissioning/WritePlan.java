package org.nifuda.commissioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/**
 * The order of writes that never lets a tag read as a wrong ucode.
 *
 * <p>A tag can leave between any two blocks, and a header with half a ucode is a sound record of
 * another ucode. So the first block, which makes the record valid, is spoilt before anything else
 * and written after everything else; a DSFID of its own comes later still. Each step follows from
 * what was last read back.
 */
final class WritePlan {
  // The short record's header. A wider block has part of the ucode in it too.
  private static final int NARROW = 4;

  private final Octets record;
  private final int block;

  /** One write. */
  record Step(Bank bank, int offset, Octets data) {
    /** Returns whether it is the first block of the record. */
    boolean makesValid() {
      return bank == Bank.USER && offset == 0 && data.get(0) != 0x00;
    }
  }

  WritePlan(Octets record, int blockSize) {
    block = blockSize;
    this.record = record.concat(Octets.zeros(Math.floorMod(-record.length(), block)));
  }

  /** Returns the octets of memory that the record takes, in whole blocks. */
  int length() {
    return record.length();
  }

  /** Returns the next write for a tag that holds {@code now}, or nothing if it is finished. */
  Optional<Step> next(Memory.Image now) {
    Octets memory = now.octets();
    List<Integer> wrong = wrongBlocks(memory).filter(at -> at > 0).boxed().toList();
    // A weak write of a wide block could set the header, and not all the bits of the ucode in it.
    boolean staged =
        block > NARROW
            && !needsDsfid(now)
            && !memory.slice(1, block).equals(record.slice(1, block));
    if ((!wrong.isEmpty() || staged) && !isInert(memory)) {
      return firstBlock(spoilt(memory));
    } else if (!wrong.isEmpty()) {
      int from = wrong.get(0);
      return Optional.of(
          new Step(Bank.USER, from, record.slice(from, wrong.get(wrong.size() - 1) + block)));
    } else if (staged) {
      return firstBlock(spoilt(record));
    } else if (!same(memory, record, 0)) {
      return firstBlock(record.slice(0, block));
    }
    return needsDsfid(now)
        ? Optional.of(new Step(Bank.DSFID, 0, Octets.of((byte) TagType.DSFID)))
        : Optional.empty();
  }

  /** Returns each place that is yet to be written, as what it will hold. */
  List<Step> changes(Memory.Image now) {
    List<Step> changes = new ArrayList<>();
    if (wrongBlocks(now.octets()).findAny().isPresent()) {
      IntStream.concat(IntStream.of(0), wrongBlocks(now.octets()))
          .distinct()
          .forEach(at -> changes.add(new Step(Bank.USER, at, record.slice(at, at + block))));
    }
    if (needsDsfid(now)) {
      changes.add(new Step(Bank.DSFID, 0, Octets.of((byte) TagType.DSFID)));
    }
    return changes;
  }

  /**
   * Returns whether this plan, cut short, could have turned {@code before} into {@code now}. A weak
   * write changes only some of its bits, and the block in hand when power failed may be anything.
   */
  boolean couldExplain(Octets before, Octets now) {
    List<Integer> strays = offsets(now).filter(at -> !isOnTheWay(before, now, at)).boxed().toList();
    return offsets(now).anyMatch(at -> !same(before, now, at))
        && strays.size() <= 1
        && !strays.contains(0);
  }

  /**
   * Returns whether {@code now} is {@code before} with whole blocks of this record, and no doubt.
   */
  boolean explainsExactly(Octets before, Octets now) {
    return now.slice(0, block).equals(isInert(before) ? before.slice(0, block) : spoilt(before))
        && offsets(now).skip(1).allMatch(at -> same(now, before, at) || same(now, record, at))
        && offsets(now).skip(1).anyMatch(at -> !same(now, before, at));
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

  /** Returns a first block after which nothing reads as a record. Any ucode in it is left alone. */
  private Octets spoilt(Octets memory) {
    return block > NARROW ? Octets.zeros(1).concat(memory.slice(1, block)) : Octets.zeros(block);
  }

  private boolean isInert(Octets memory) {
    return memory.startsWith(spoilt(memory)) || memory.slice(0, block).isAll(0xFF);
  }

  private static Optional<Step> firstBlock(Octets data) {
    return Optional.of(new Step(Bank.USER, 0, data));
  }

  private static boolean needsDsfid(Memory.Image now) {
    return !now.type().hasDsfidInMemory() && now.dsfid() != TagType.DSFID;
  }

  private IntStream wrongBlocks(Octets memory) {
    return offsets(memory).filter(at -> !same(memory, record, at));
  }

  /** Returns where the record's blocks start, as far as {@code memory} was read. */
  private IntStream offsets(Octets memory) {
    return IntStream.range(0, Math.min(record.length(), memory.length()) / block)
        .map(index -> index * block);
  }

  private boolean same(Octets one, Octets other, int at) {
    return one.slice(at, at + block).equals(other.slice(at, at + block));
  }
}
