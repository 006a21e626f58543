package org.nifuda.reader.internal.llrp.gen2;

import org.nifuda.tagformat.Octets;

/**
 * What a tag's user memory starts with: all that tells it from look-alikes with no serial number.
 */
final class Mark {
  private final byte[] head;
  private boolean lost;

  Mark(Octets head) {
    this.head = head.toByteArray();
  }

  /** Returns the octets; none if a write has left them in doubt. */
  Octets octets() {
    return lost ? Octets.EMPTY : Octets.of(head);
  }

  boolean isLost() {
    return lost;
  }

  void beginWrite() {
    lost = true;
  }

  void wrote(int offset, Octets data) {
    for (int i = 0; i < data.length() && offset + i < head.length; i++) {
      head[offset + i] = (byte) data.get(i);
    }
    lost = false;
  }
}
