package org.nifuda.reader.internal.serial.iso15693;

import java.util.Set;
import org.nifuda.tagformat.Octets;

/**
 * The answer to one read.
 *
 * @param locked those that are locked, counted from the first that was read
 */
public record Blocks(int blockSize, Octets data, Set<Integer> locked) {
  /** Names a run of blocks for a trace. */
  public static String span(int first, int count) {
    return count == 1 ? "block " + first : "blocks " + first + "-" + (first + count - 1);
  }
}
