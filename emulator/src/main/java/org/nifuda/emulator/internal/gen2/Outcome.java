package org.nifuda.emulator.internal.gen2;

/** How an operation on a tag ended, before a reader turns that into a result code. */
public enum Outcome {
  SUCCESS,
  MEMORY_OVERRUN,
  MEMORY_LOCKED,
  /** Any other error that the tag backscatters. */
  TAG_ERROR,
  /** The tag is there, and did not answer. */
  NO_RESPONSE,
  /** The tag left the field. */
  TAG_LOST,
  WRONG_PASSWORD,
  ZERO_KILL_PASSWORD
}
