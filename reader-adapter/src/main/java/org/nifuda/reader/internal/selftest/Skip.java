package org.nifuda.reader.internal.selftest;

/** A check cannot be made here. */
public final class Skip extends Exception {
  private static final long serialVersionUID = 1;

  /** Takes the reason, and what to do about it. */
  public Skip(String why) {
    super(why, null, false, false);
  }

  String why() {
    return String.valueOf(getMessage());
  }
}
