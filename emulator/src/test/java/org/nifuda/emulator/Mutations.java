package org.nifuda.emulator;

import java.util.Arrays;
import java.util.Random;

/** Damages a valid input in a few places, which reaches deeper than random bytes do. */
final class Mutations {
  private Mutations() {}

  static byte[] of(byte[] valid, long seed) {
    Random random = new Random(seed);
    byte[] damaged =
        Arrays.copyOf(
            valid, random.nextInt(8) == 0 ? 1 + random.nextInt(valid.length) : valid.length);
    for (int i = random.nextInt(3); i >= 0; i--) {
      int at = random.nextInt(damaged.length);
      damaged[at] =
          (byte)
              switch (random.nextInt(3)) {
                case 0 -> random.nextInt(256);
                case 1 -> damaged[at] ^ 1 << random.nextInt(8);
                default -> valid[random.nextInt(valid.length)];
              };
    }
    return damaged;
  }
}
