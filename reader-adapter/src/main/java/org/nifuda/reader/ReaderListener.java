package org.nifuda.reader;

import java.time.Instant;
import org.nifuda.tagformat.Octets;

/** Hears from one reader, in order, on a thread that is kept for it. */
@FunctionalInterface
public interface ReaderListener {
  /** Called for each event. */
  void onEvent(ReaderEvent event);

  /** Returns whether {@link #onMessage} is wanted, which costs time. It is asked once. */
  default boolean traces() {
    return false;
  }

  /** Called for each message to or from the reader, if {@link #traces}. */
  default void onMessage(Message message) {}

  /**
   * One message of the conversation. Passwords are masked, in the text and in the frame.
   *
   * @param sent true for a message to the reader
   */
  record Message(Instant time, boolean sent, String text, Octets frame) {}
}
