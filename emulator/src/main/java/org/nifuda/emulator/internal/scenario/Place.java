package org.nifuda.emulator.internal.scenario;

/** A line of a file or of a request's body, counted from 1. */
public record Place(String source, int line) {
  public IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(source + ":" + line + ": " + cause);
  }
}
