package org.nifuda.emulator.internal.gen2;

/**
 * A tag's four inventoried flags and its SL flag, which fade with time. A flag is <em>asserted</em>
 * when it is A, or SL; that is how Select treats them. Times are in microseconds.
 */
public final class Flags {
  /** The index of SL. Those of the sessions are 0 to 3. */
  public static final int SL = 4;

  /** Gen2 allows 0.5 to 5 s, powered or not. */
  private static final long S1_PERSISTENCE = 1_000_000;

  /** Gen2 asks for more than 2 s without power, of S2, S3 and SL. */
  private static final long UNPOWERED_PERSISTENCE = 5_000_000;

  private final boolean[] asserted = {true, true, true, true, false};
  private long s1SetAt;
  private long poweredAt;

  Flags() {}

  /** Starts a round. The carrier drops between rounds, so S0 is always A. */
  public synchronized void powerUp(long now) {
    asserted[0] = true;
    asserted[1] |= now - s1SetAt >= S1_PERSISTENCE;
    if (now - poweredAt >= UNPOWERED_PERSISTENCE) {
      asserted[2] = true;
      asserted[3] = true;
      asserted[SL] = false;
    }
    poweredAt = now;
  }

  public synchronized boolean isAsserted(int flag) {
    return asserted[flag];
  }

  public synchronized void set(int flag, boolean value) {
    asserted[flag] = value;
    if (flag == 1) {
      s1SetAt = poweredAt;
    }
  }
}
