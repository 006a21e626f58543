package org.nifuda.commissioning;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The ledger could not be used. No tag is written without its record. */
public final class LedgerException extends IOException {
  private static final long serialVersionUID = 1;

  /** The kind of failure. A release may add kinds. */
  public enum Reason {
    /** The file is damaged, of a later release, or not a ledger. It was not changed. */
    INVALID,
    /** There is none yet, where one had to exist. */
    MISSING,
    /** The ledger cannot be written, or the server turns the user away. */
    UNAVAILABLE,
    /** Another program keeps it locked. */
    BUSY,
    /** The server is out of reach. The next call tries again. */
    LINK_LOST;

    /** Returns whether it is likely to pass by itself. */
    public boolean passes() {
      return this == BUSY || this == LINK_LOST;
    }
  }

  private final Reason reason;

  /** Creates one. */
  public LedgerException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** Returns the kind of failure. */
  public Reason reason() {
    return reason;
  }
}
