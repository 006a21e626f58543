package org.nifuda.app.console;

/** What the command's exit status means. */
public final class ExitStatus {
  public static final int DONE = 0;

  /** It ran, but the result is not what was asked. */
  public static final int NOT_AS_ASKED = 1;

  public static final int BAD_INPUT = 2;

  /** A reader, a database or a port is not to be had. */
  public static final int UNAVAILABLE = 3;

  private ExitStatus() {}
}
