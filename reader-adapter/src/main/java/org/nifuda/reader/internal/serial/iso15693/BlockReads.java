package org.nifuda.reader.internal.serial.iso15693;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.tagformat.Octets;

/** Reads runs of blocks, in as few commands as the chip and the reader allow. */
record BlockReads(Vicc tag) {
  /**
   * As much of a run as could be read.
   *
   * @param stop why the next block could not; null if the run is whole
   */
  record Run(Octets data, @Nullable ViccError stop) {}

  /** Reads the whole run. With {@code locks}, {@link Vicc#locked} learns what the tag will tell. */
  Octets all(int first, int count, boolean locks) throws TagException, ReaderException {
    Run run = some(first, count, locks);
    if (run.stop() != null) {
      throw run.stop()
          .during("reading block " + (first + run.data().length() / tag.chip.blockSize()));
    }
    return run.data();
  }

  /** Reads up to the first block that fails. */
  Run some(int first, int count, boolean locks) throws ReaderException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    int most = tag.coupler.mostToRead(tag.chip, locks);
    boolean withLocks = locks;
    boolean cutDown = false;
    int at = first;
    while (at < first + count) {
      int blocks = Math.min(Math.min(most, first + count - at), Chip.SECTOR - at % Chip.SECTOR);
      try {
        data.writeBytes(command(at, blocks, withLocks).toByteArray());
        at += blocks;
      } catch (ViccError e) {
        // The chip may lack the command or its option, or a later block may be protected.
        if (blocks > 1) {
          most = 1;
          cutDown = true;
        } else if (withLocks && e.isRefusal()) {
          withLocks = false;
        } else {
          return new Run(Octets.of(data.toByteArray()), e);
        }
      }
    }
    if (cutDown && withLocks == locks) {
      tag.chip = tag.chip.withLimits(1, tag.chip.writeLimit());
    }
    return new Run(Octets.of(data.toByteArray()), null);
  }

  /** Reads with one command. */
  Octets command(int first, int count, boolean locks) throws ViccError, ReaderException {
    Blocks answer =
        tag.confirmed(() -> wellShaped(first, count, locks), blocks -> isExpected(first, blocks));
    for (int i = 0; i < count; i++) {
      Octets sent = tag.blocks.put(first + i, block(answer, i));
      if (tag.unverified.remove(first + i) && sent != null && !sent.equals(block(answer, i))) {
        tag.strays.search(tag, first + i, sent);
      }
    }
    answer.locked().forEach(i -> tag.locked.add(first + i));
    return answer.data();
  }

  /** ICODE and EM chips cut a read short at the end of memory, and call that success. */
  private Blocks wellShaped(int first, int count, boolean locks) throws ViccError, ReaderException {
    Blocks blocks = tag.coupler.read(tag.uid, tag.chip, first, count, locks);
    if (blocks.blockSize() != tag.chip.blockSize()
        || blocks.data().length() != count * blocks.blockSize()) {
      tag.coupler.dialogue().doubt();
      throw ViccError.silence();
    }
    return blocks;
  }

  private boolean isExpected(int first, Blocks answer) {
    // Zeros are expected only of a tag that is blank so far: one flipped bit can make them of a
    // ucode's last block, but not of a record's header.
    boolean blank =
        (first == 0 || tag.blocks.containsKey(0))
            && tag.blocks.values().stream().allMatch(it -> it.isAll(0));
    Octets zeros = blank ? Octets.zeros(answer.blockSize()) : Octets.EMPTY;
    return answer.locked().stream().allMatch(i -> tag.locked.contains(first + i))
        && IntStream.range(0, answer.data().length() / answer.blockSize())
            .allMatch(i -> block(answer, i).equals(tag.blocks.getOrDefault(first + i, zeros)));
  }

  private static Octets block(Blocks blocks, int index) {
    return blocks.data().slice(index * blocks.blockSize(), (index + 1) * blocks.blockSize());
  }
}
