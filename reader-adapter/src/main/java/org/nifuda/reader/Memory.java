package org.nifuda.reader;

import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;

/** What came of reading a tag's user memory. */
public sealed interface Memory {
  /**
   * The memory answered.
   *
   * @param octets the memory from its start, as far as it took to tell what it holds
   * @param dsfid the tag's DSFID, wherever it keeps that
   * @param blockSize the octets that the tag writes at a time
   */
  record Image(TagType type, Octets octets, int dsfid, int blockSize) implements Memory {
    /** Returns what the octets mean. */
    public Content content() {
      return type.decode(octets, dsfid);
    }

    /** Returns the blocks that a ucode's record can cover. */
    public Octets head() {
      int blocks = (type.octetsNeeded() + blockSize - 1) / blockSize;
      return octets.slice(0, Math.min(octets.length(), blocks * blockSize));
    }
  }

  /** A Bluetooth marker, which sends its ucode unasked and has no memory to reach. */
  record Advertised(Ucode ucode, Broadcast broadcast) implements Memory {}

  /** The tag cannot hold a ucode: it has too little user memory, or no DSFID. */
  record TooSmall(String detail) implements Memory {}

  /** The tag was seen, but its memory did not answer, after retries. */
  record Unreadable(String detail) implements Memory {}
}
