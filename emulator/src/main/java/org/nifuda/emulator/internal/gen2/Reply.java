package org.nifuda.emulator.internal.gen2;

import org.nifuda.tagformat.Octets;

/**
 * What an operation on a tag gave.
 *
 * @param data the words read, if any
 * @param wordsWritten the words that the tag acknowledged
 */
public record Reply(Outcome outcome, Octets data, int wordsWritten) {
  public static Reply of(Outcome outcome) {
    return new Reply(outcome, Octets.EMPTY, 0);
  }

  static Reply of(Octets data) {
    return new Reply(Outcome.SUCCESS, data, 0);
  }

  public boolean succeeded() {
    return outcome == Outcome.SUCCESS;
  }
}
