package org.nifuda.app.service;

/** A request that is well formed, but cannot be met as things stand. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why. */
  public enum Kind {
    /** It names something that there is not. */
    UNKNOWN,
    /** It is at odds with what is going on, or with what has been done. */
    CONFLICT
  }

  private final Kind kind;

  /** Creates one. */
  public Refusal(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** Returns why. */
  public Kind kind() {
    return kind;
  }
}
