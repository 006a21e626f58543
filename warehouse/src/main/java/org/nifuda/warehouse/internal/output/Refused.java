package org.nifuda.warehouse.internal.output;

import java.io.IOException;

/** The receiver objects to what was sent, so sending the same again is of no use. */
public final class Refused extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates one with the receiver's reason. */
  public Refused(String message) {
    super(message);
  }
}
