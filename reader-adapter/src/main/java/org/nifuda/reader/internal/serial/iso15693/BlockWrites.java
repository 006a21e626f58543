package org.nifuda.reader.internal.serial.iso15693;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.tagformat.Octets;

/** Writes and locks runs of blocks. */
record BlockWrites(Vicc tag) {
  /** Writes in order of rising address. */
  void write(int first, Octets data) throws TagException, ReaderException {
    tag.blankThroughout = false;
    int size = tag.chip.blockSize();
    int most = tag.coupler.mostToWrite(tag.chip);
    int done = 0;
    while (done * size < data.length()) {
      int at = first + done;
      int count =
          Math.min(Math.min(most, data.length() / size - done), Chip.SECTOR - at % Chip.SECTOR);
      Octets part = data.slice(done * size, (done + count) * size);
      Optional<ViccError> error = command(at, count, part);
      if (error.isEmpty()) {
        done += count;
      } else if (count > 1) {
        // The chip may lack the command. If not, this finds the block at fault.
        most = 1;
      } else {
        // ICODE and EM chips do not say that a block is locked.
        requireUnlocked(at, 1, true);
        throw error.get().during("writing block " + at);
      }
    }
  }

  private Optional<ViccError> command(int first, int count, Octets data)
      throws TagException, ReaderException {
    int size = tag.chip.blockSize();
    for (int i = 0; i < count; i++) {
      tag.blocks.put(first + i, data.slice(i * size, (i + 1) * size));
      tag.unverified.add(first + i);
    }
    return new Change(tag)
        .make(
            chip -> tag.coupler.write(tag.uid, chip, first, data),
            () -> readsBack(first, count, data));
  }

  private boolean readsBack(int first, int count, Octets data)
      throws TagException, ReaderException {
    try {
      return new BlockReads(tag).all(first, count, false).equals(data);
    } catch (TagException e) {
      throw new TagException(e.reason(), "the tag stopped answering on writing block " + first);
    }
  }

  /** Fails if one of the blocks is locked: as the tag says now, or else as it last said. */
  void requireUnlocked(int first, int count, boolean ask) throws TagException, ReaderException {
    if (ask) {
      new BlockReads(tag).all(first, count, true);
    }
    OptionalInt locked =
        IntStream.range(first, first + count).filter(tag.locked::contains).findFirst();
    if (locked.isPresent()) {
      throw new TagException(
          TagException.Reason.LOCKED, "block " + locked.getAsInt() + " is locked");
    }
  }

  /** Locks each block that is not yet locked, and then reads that it is. */
  void lock(int first, int count) throws TagException, ReaderException {
    for (int at = first; at < first + count; at++) {
      int block = at;
      if (!tag.locked.contains(block)) {
        Optional<ViccError> error =
            new Change(tag)
                .make(chip -> tag.coupler.lockBlock(tag.uid, chip, block), () -> isLocked(block));
        if (error.isPresent()
            && error.get().code() != ViccError.ALREADY_LOCKED
            && !isLocked(block)) {
          throw error.get().during("locking block " + block);
        }
      }
    }
    new BlockReads(tag).all(first, count, true);
    OptionalInt open =
        IntStream.range(first, first + count).filter(at -> !tag.locked.contains(at)).findFirst();
    if (open.isPresent()) {
      throw new TagException(
          TagException.Reason.TAG_ERROR, "block " + open.getAsInt() + " does not read as locked");
    }
  }

  private boolean isLocked(int block) throws TagException, ReaderException {
    new BlockReads(tag).all(block, 1, true);
    return tag.locked.contains(block);
  }
}
