package org.nifuda.emulator.internal.iso15693;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What all tags of one chip share.
 *
 * @param prefix the UID with serial number 0
 * @param blocks of user memory
 * @param mostRead the blocks that one command reads
 * @param mostWritten the blocks that one command writes
 */
public record Silicon(
    long prefix,
    int serialBits,
    int blocks,
    int blockSize,
    int icReference,
    int mostRead,
    int mostWritten,
    Set<Command> missing,
    Set<Quirk> quirks) {

  /** Returns a plain chip, whose UID starts with three octets and leaves five to the serial. */
  static Silicon of(int prefix, int blocks, int blockSize, int icReference) {
    return new Silicon(
        (long) prefix << 40, 40, blocks, blockSize, icReference, 0x10000, 1, Set.of(), Set.of());
  }

  /** Fixes the UID's fourth octet too, but for the low bits that the serial may reach. */
  Silicon fourthOctet(int octet, int serialBits) {
    long longer = prefix | (long) octet << 32;
    return new Silicon(
        longer, serialBits, blocks, blockSize, icReference, mostRead, mostWritten, missing, quirks);
  }

  Silicon limits(int read, int written) {
    return new Silicon(
        prefix, serialBits, blocks, blockSize, icReference, read, written, missing, quirks);
  }

  Silicon without(Command... commands) {
    Set<Command> gone = Set.of(commands);
    return new Silicon(
        prefix, serialBits, blocks, blockSize, icReference, mostRead, mostWritten, gone, quirks);
  }

  Silicon with(Quirk... more) {
    Set<Quirk> all = EnumSet.copyOf(List.of(more));
    all.addAll(quirks);
    return new Silicon(
        prefix, serialBits, blocks, blockSize, icReference, mostRead, mostWritten, missing, all);
  }

  boolean has(Quirk quirk) {
    return quirks.contains(quirk);
  }

  boolean supports(Command command) {
    return !missing.contains(command)
        && (command != Command.WRITE_MULTIPLE_BLOCKS || mostWritten > 1);
  }

  /** Returns the number of blocks that system information claims. */
  int reportedBlocks() {
    return blocks + (has(Quirk.COUNTER) ? 1 : 0);
  }
}
