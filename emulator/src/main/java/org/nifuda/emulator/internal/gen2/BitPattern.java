package org.nifuda.emulator.internal.gen2;

import java.util.Arrays;
import org.nifuda.emulator.Bank;
import org.nifuda.tagformat.Octets;

/**
 * Bits to compare with a tag's memory.
 *
 * @param pointer the address of the first bit
 * @param mask a 1 for each bit that counts, the first in the top of octet 0
 */
public record BitPattern(Bank bank, int pointer, int length, Octets mask, Octets data) {
  /** Returns a pattern in which every bit counts. */
  public static BitPattern exact(Bank bank, int pointer, int length, Octets data) {
    byte[] ones = new byte[data.length()];
    Arrays.fill(ones, (byte) 0xFF);
    return new BitPattern(bank, pointer, length, Octets.of(ones), data);
  }

  /** A pattern that runs past the end of the bank does not match. An empty one always does. */
  boolean matches(Memory memory) {
    if (length > 0 && pointer + length > 16 * memory.size(bank)) {
      return false;
    }
    // From the end, because that is where serial numbers differ.
    for (int bit = length - 1; bit >= 0; bit--) {
      int address = pointer + bit;
      int stored = (memory.word(bank, address / 16) >> (15 - address % 16)) & 1;
      if (bit(mask, bit) == 1 && bit(data, bit) != stored) {
        return false;
      }
    }
    return true;
  }

  private static int bit(Octets octets, int index) {
    return index / 8 < octets.length() ? (octets.get(index / 8) >> (7 - index % 8)) & 1 : 0;
  }
}
