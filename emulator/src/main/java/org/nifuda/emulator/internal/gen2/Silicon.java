package org.nifuda.emulator.internal.gen2;

import java.nio.ByteBuffer;
import java.util.Set;
import org.nifuda.tagformat.Octets;

/** What all tags of one chip have in common. Sizes are in 16-bit words. */
public record Silicon(
    Octets tidPrefix, int tidWords, int epcWords, int userWords, Set<Rule> rules) {
  /** Where a chip departs from the plainest Gen2 tag. */
  public enum Rule {
    /** The PC word's UMI bit is always 1, not worked out from user memory. */
    UMI_SET,
    /** The access and kill passwords are one value. */
    ONE_PASSWORD,
    /** The access password reads as zero and cannot be written. */
    NO_ACCESS_PASSWORD,
    /** Each word of EPC beyond six is taken from the end of user memory. */
    SHARED_MEMORY,
    /** User memory can be permalocked in blocks of eight words. */
    BLOCK_PERMALOCK
  }

  public boolean has(Rule rule) {
    return rules.contains(rule);
  }

  /** Returns whether the TID is of class E2 with mask designer 001. */
  public boolean isImpinj() {
    return tidPrefix.length() >= 3
        && tidPrefix.get(0) == 0xE2
        && (tidPrefix.get(1) & 0x1F) == 0
        && tidPrefix.get(2) >> 4 == 1;
  }

  Octets tid(long serial) {
    int room = 2 * tidWords - tidPrefix.length();
    if (room > 0 && room < Long.BYTES && serial >>> (8 * room) != 0) {
      throw new IllegalArgumentException(
          "this chip's serial number has %d bits, too few for %d".formatted(8 * room, serial));
    }
    return tidPrefix.concat(last(room, Octets.zeros(room).concat(octets(serial))));
  }

  Octets factoryEpc(long serial) {
    Octets model = tidPrefix.concat(Octets.zeros(4)).slice(0, 4);
    return last(Math.min(12, 2 * epcWords), model.concat(octets(serial)));
  }

  private static Octets octets(long value) {
    return Octets.of(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
  }

  private static Octets last(int count, Octets octets) {
    return octets.slice(octets.length() - count, octets.length());
  }
}
