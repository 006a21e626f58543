package org.nifuda.reader;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The reader could not be used. A tag's own failures are {@link TagException}s. */
public final class ReaderException extends IOException {
  private static final long serialVersionUID = 1;

  /** The kind of failure. A release may add kinds. */
  public enum Reason {
    /** No link could be made, or the peer is not a reader. */
    UNREACHABLE,
    /** Another client has the reader. */
    BUSY,
    /** The reader would not do what was asked. */
    REFUSED,
    /** The link broke. {@link TagReader#awaitReady} makes a new one. */
    LINK_LOST,
    /** The reader was closed, or the thread was interrupted. */
    CLOSED
  }

  private final Reason reason;

  /** Creates one with no cause. */
  public ReaderException(Reason reason, String message) {
    this(reason, message, null);
  }

  /** Creates one. */
  public ReaderException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** Returns the kind of failure. */
  public Reason reason() {
    return reason;
  }
}
