package org.nifuda.reader.internal.selftest;

/** What came of a check. {@code detail} says what was seen, or why nothing was. */
public record Finding(Status status, String detail) {
  /** The verdict. */
  public enum Status {
    CONFIRMED,
    REFUTED,
    SKIPPED
  }

  /** The assumption held. */
  public static Finding confirmed(String detail) {
    return new Finding(Status.CONFIRMED, detail);
  }

  /** It did not. */
  public static Finding refuted(String detail) {
    return new Finding(Status.REFUTED, detail);
  }

  static Finding skipped(String why) {
    return new Finding(Status.SKIPPED, why);
  }
}
