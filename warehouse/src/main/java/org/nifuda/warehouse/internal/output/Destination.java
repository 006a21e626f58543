package org.nifuda.warehouse.internal.output;

/** Where an output leads. It is a value: one that has not changed equals the one before. */
public interface Destination {
  /** Returns its type in the site file, such as {@code webhook}. */
  String type();

  /** Returns the place for a person, with no secret in it. */
  String where();

  /** Returns an output, without waiting for anything. */
  Output open();
}
