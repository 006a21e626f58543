package org.nifuda.reader.internal.serial.iso15693;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a chip needs.
 *
 * @param blocks those that hold user data; 0 if that must be found out
 * @param readLimit the most blocks in a read; no read crosses a multiple of {@link #SECTOR} either
 * @param writeLimit the most blocks in a write
 */
public record Chip(
    @Nullable String name,
    int blocks,
    int blockSize,
    int readLimit,
    int writeLimit,
    Set<Trait> traits) {

  /** The blocks in a sector of an M24LR. Keeping to it costs other chips little. */
  static final int SECTOR = 32;

  /** How a chip differs from the usual. */
  public enum Trait {
    /** Writes and locks need the option flag, and are answered after an EOF. */
    OPTION_FLAG,
    /** Block numbers have two octets, under the protocol extension flag. */
    PROTOCOL_EXTENSION,
    /** Blocks past 255 are reached by the commands 30 to 34. */
    EXTENDED_COMMANDS,
    /** The last block that system information counts is a counter. */
    COUNTER_BLOCK,
    /** It meets what it will not do with silence. */
    SILENT_ON_ERROR,
    NO_SYSTEM_INFO,
    NO_DSFID
  }

  /** Returns whether the chip has a trait. */
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  Chip with(Trait trait, boolean on) {
    Set<Trait> changed = new HashSet<>(traits);
    if (on) {
      changed.add(trait);
    } else {
      changed.remove(trait);
    }
    return new Chip(name, blocks, blockSize, readLimit, writeLimit, Set.copyOf(changed));
  }

  Chip withSize(int newBlocks, int newBlockSize) {
    return new Chip(name, newBlocks, newBlockSize, readLimit, writeLimit, traits);
  }

  Chip withLimits(int read, int write) {
    return new Chip(name, blocks, blockSize, read, write, traits);
  }

  /** Returns whether the tag's own word on its size, if it gives one, fits this chip. */
  boolean agreesWith(SystemInfo info) {
    int counted = blocks + (has(Trait.COUNTER_BLOCK) ? 1 : 0);
    return info.blocks() == SystemInfo.ABSENT
        || (info.blockSize() == blockSize
            // A count of one octet cannot say more than 256.
            && (info.blocks() == counted || (info.blocks() == 256 && counted > 256)));
  }

  /** Returns how many block numbers its commands can carry. */
  int addressable() {
    return has(Trait.PROTOCOL_EXTENSION) || has(Trait.EXTENDED_COMMANDS) ? 1 << 16 : 256;
  }
}
