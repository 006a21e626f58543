package org.nifuda.reader.internal.serial.iso15693;

import java.util.Collection;
import java.util.List;
import org.nifuda.reader.ReaderException;
import org.nifuda.tagformat.Octets;

/**
 * Looks for a write that went astray. A request to a CR95HF or a TRF79 has no checksum, so noise
 * can turn its UID into a neighbour's, which then stores the block and acknowledges it.
 */
record StrayWrites(Collection<Vicc> field) {
  /**
   * Fails if a block that {@code meant} was sent, and does not have, has appeared on another tag.
   */
  void search(Vicc meant, int block, Octets data) throws ReaderException {
    for (Vicc other : List.copyOf(field)) {
      Octets before = other.blocks.get(block);
      if (!other.uid.equals(meant.uid)
          && differInOneOctet(meant.uid, other.uid)
          && before != null
          && !before.equals(data)
          && new BlockReads(other).some(block, 1, false).data().equals(data)) {
        throw new ReaderException(
            ReaderException.Reason.REFUSED,
            "noise on the line has sent a write to the wrong tag: block %d of UID %s was %s, and is now %s. Set that tag aside, and check the cable"
                .formatted(block, other.uid.octets(), before, data));
      }
    }
  }

  private static boolean differInOneOctet(Uid one, Uid other) {
    long difference = one.bits() ^ other.bits();
    return difference >>> (Long.numberOfTrailingZeros(difference) & ~7) <= 0xFF
        && Long.numberOfLeadingZeros(difference) > 0;
  }
}
