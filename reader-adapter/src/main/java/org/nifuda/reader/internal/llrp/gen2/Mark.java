package org.nifuda.reader.internal.llrp.gen2;

import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Octets;

/**
 * What is known of a tag's user memory: all that tells it from look-alikes with no serial number.
 */
final class Mark {
  private final byte[] known;
  private final int headLength;
  private boolean lost;

  Mark(Memory memory) {
    known = memory instanceof Memory.Image image ? image.octets().toByteArray() : new byte[0];
    headLength = memory instanceof Memory.Image image ? image.head().length() : 0;
  }

  /** Returns the octets to select the tag by; none if a write has left them in doubt. */
  Octets head() {
    return lost ? Octets.EMPTY : Octets.of(known).slice(0, headLength);
  }

  /** Returns the memory as it was read, with what we have written since. */
  Octets known() {
    return Octets.of(known);
  }

  boolean isLost() {
    return lost;
  }

  void beginWrite() {
    lost = true;
  }

  void wrote(int offset, Octets data) {
    for (int i = 0; i < data.length() && offset + i < known.length; i++) {
      known[offset + i] = (byte) data.get(i);
    }
    lost = false;
  }
}
