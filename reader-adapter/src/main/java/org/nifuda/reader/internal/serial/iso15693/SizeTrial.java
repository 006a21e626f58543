package org.nifuda.reader.internal.serial.iso15693;

import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;

/** Finds the size of a tag that does not tell it, by reading single blocks. */
record SizeTrial(Vicc tag) {
  /** Returns the tag's chip with its size. It fails for a tag that answers nothing. */
  Chip complete() throws TagException, ReaderException {
    if (tag.chip.blocks() > 0 && tag.answered) {
      return tag.chip;
    }
    int blockSize = firstBlock().blockSize();
    return tag.chip.blocks() > 0 ? tag.chip : measure(blockSize);
  }

  private Chip measure(int blockSize) throws TagException, ReaderException {
    int present = 1;
    int absent = tag.chip.addressable() + 1;
    while (absent - present > 1) {
      int count = (present + absent) / 2;
      if (has(count - 1, blockSize)) {
        present = count;
      } else {
        absent = count;
      }
    }
    // Some chips meet a missing block with silence, and so does a tag that has left.
    firstBlock();
    return tag.chip.withSize(present, blockSize);
  }

  private Blocks firstBlock() throws TagException, ReaderException {
    try {
      return tag.confirmed(() -> read(0), blocks -> blocks.blockSize() == tag.chip.blockSize());
    } catch (ViccError e) {
      throw e.during("reading block 0");
    }
  }

  private boolean has(int block, int blockSize) throws ReaderException {
    try {
      return tag.confirmed(() -> read(block), it -> it.blockSize() == blockSize).blockSize()
          == blockSize;
    } catch (ViccError e) {
      return false;
    }
  }

  private Blocks read(int block) throws ViccError, ReaderException {
    return tag.coupler.read(tag.uid, tag.chip, block, 1, false);
  }
}
