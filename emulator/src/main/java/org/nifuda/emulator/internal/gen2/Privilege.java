package org.nifuda.emulator.internal.gen2;

/** The two lock bits of a field, in the order of LLRP's Privilege. */
public enum Privilege {
  /** Open to the secured state only. LLRP calls it Read/Write. */
  LOCK,
  PERMALOCK,
  PERMAUNLOCK,
  UNLOCK;

  public boolean locked() {
    return this == LOCK || this == PERMALOCK;
  }

  boolean permanent() {
    return this == PERMALOCK || this == PERMAUNLOCK;
  }

  boolean admits(boolean secured) {
    return !locked() || (secured && !permanent());
  }
}
