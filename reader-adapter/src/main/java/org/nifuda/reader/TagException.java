package org.nifuda.reader;

/** An operation on one tag failed. The reader can still be used. */
public final class TagException extends Exception {
  private static final long serialVersionUID = 1;

  /** The kind of failure. A release may add kinds. */
  public enum Reason {
    /** The tag was not found in the field. */
    ABSENT,
    /** The tag stopped answering. */
    NO_ANSWER,
    /** The tag had too little power to write. */
    LOW_POWER,
    /** The reader's code for several causes, from noise to a wrong password. */
    TAG_ERROR,
    /** The reader failed. */
    READER_ERROR,
    /** The memory is locked. */
    LOCKED,
    /** The tag has no such address. */
    OVERRUN,
    /** The tag refused the password. */
    WRONG_PASSWORD,
    /**
     * The tag has no serial number, and is not the one tag in the field. Nothing was sent to it.
     */
    NOT_ALONE,
    /** The tag has no such memory or command. */
    UNSUPPORTED;

    /** Returns whether the tag itself said no, so that trying again would not help. */
    public boolean isRefusal() {
      return this == LOCKED || this == OVERRUN || this == WRONG_PASSWORD || this == UNSUPPORTED;
    }
  }

  private final Reason reason;

  /** Creates one. */
  public TagException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Returns the kind of failure. */
  public Reason reason() {
    return reason;
  }
}
