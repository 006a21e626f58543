package org.nifuda.reader.internal.serial.line;

import java.time.Duration;
import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.tagformat.Octets;

/**
 * Requests and replies, one at a time. None of these protocols numbers its messages, so a late
 * reply would pass for the next request's, and one tag's memory for another's. After any doubt,
 * nothing more is asked until the reader has answered a greeting, whose reply is like no other.
 */
public final class Dialogue {
  private static final int GREETINGS = 3;
  private static final int TRIES = 10;

  private final Line line;
  private final Manners manners;
  private boolean inStep;

  /** What differs between protocols. */
  public interface Manners {
    /** Discards all up to the reply to a greeting, sets the reader up, and says if that worked. */
    boolean greet() throws ReaderException;

    /** Returns how long the line must be idle between a reply and the next request. */
    default Duration gap() {
      return Duration.ZERO;
    }

    /** Returns whether octets that came unasked could be part of a reply. */
    default boolean matters(Octets stray) {
      return true;
    }
  }

  /** Starts out of step: another program may have left a request half sent. */
  public Dialogue(Line line, Manners manners) {
    this.line = line;
    this.manners = manners;
  }

  /** Greets the reader for the first time, and returns whether it answered. */
  public boolean begin() throws ReaderException {
    return regain(1);
  }

  private boolean regain(int silences) throws ReaderException {
    int left = 2 * silences;
    for (int tries = 0; !inStep && left > 0 && tries < TRIES; tries++) {
      long before = line.heard();
      Deadline slow = Deadline.after(line.settings().timeout());
      inStep = manners.greet();
      // Something that answers in part, or late, is worth more tries than silence.
      left -= line.heard() == before ? 2 : slow.hasPassed() ? 1 : 0;
    }
    return inStep;
  }

  /** Sends a request once. With no reply, the reader may have carried it out all the same. */
  public <T> Optional<T> once(String what, Octets request, Framing<T> framing)
      throws ReaderException {
    Octets stray = line.take();
    if (stray.length() > 0 && manners.matters(stray)) {
      doubt();
    }
    if (!regain(GREETINGS)) {
      throw line.fail("the reader has stopped answering; check its cable and its power");
    }
    inStep = false;
    line.pause(manners.gap());
    line.send(what, request);
    Optional<T> reply = line.receive(framing, line.settings().timeout());
    inStep = reply.isPresent();
    return reply;
  }

  /** Sends a request that is safe to repeat, until it has a reply. */
  public <T> T ask(String what, Octets request, Framing<T> framing) throws ReaderException {
    for (int tries = 0; tries < TRIES; tries++) {
      Optional<T> reply = once(what, request, framing);
      if (reply.isPresent()) {
        return reply.get();
      }
    }
    throw tooNoisy();
  }

  /** Gives the line up for its noise, and returns the exception that says so. */
  public ReaderException tooNoisy() {
    return line.fail(
        "its replies are garbled or late, time after time; check the cable, or raise the option"
            + " timeout");
  }

  /** Notes that the last reply may not have been the reader's answer to the last request. */
  public void doubt() {
    inStep = false;
  }
}
