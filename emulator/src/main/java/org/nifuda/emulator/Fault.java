package org.nifuda.emulator;

import static org.nifuda.emulator.internal.Checks.requireProbability;
import static org.nifuda.emulator.internal.Checks.requireTime;

import java.time.Duration;
import java.util.Optional;
import org.nifuda.emulator.internal.Checks;
import org.nifuda.emulator.internal.wire.MessageType;

/**
 * Something that goes wrong, for {@link LlrpEmulator#inject}. Faults of the link strike once; the
 * others last until they are cleared. Chance comes from the emulator's seed.
 *
 * <pre>{@code
 * emulator.inject(new Fault.WeakWrite(0.05));
 * emulator.inject(new Fault.DropLink().after("START_ROSPEC", 2));
 * }</pre>
 */
public sealed interface Fault {
  /** A tag is passed over in an inventory round, with a probability from 0 to 1. */
  record MissedRead(double probability) implements Fault {
    public MissedRead {
      requireProbability(probability);
    }
  }

  /**
   * The RSSI of each singulation is off by a normally distributed amount. Which tags are in range
   * does not change.
   *
   * @param decibels the standard deviation, from 0 to 40
   */
  record RssiNoise(double decibels) implements Fault {
    public RssiNoise {
      if (!(decibels >= 0 && decibels <= 40)) {
        throw new IllegalArgumentException("RSSI noise is from 0 to 40 dB, not " + decibels);
      }
    }
  }

  /** A singulated tag does not hear a command: a read, a lock, or one step of a write. */
  record NoResponse(double probability) implements Fault {
    public NoResponse {
      requireProbability(probability);
    }
  }

  /** A word is acknowledged, but at least one of the bits that should change does not. */
  record WeakWrite(double probability) implements Fault {
    public WeakWrite {
      requireProbability(probability);
    }
  }

  /**
   * A tag leaves every field just before a word is stored, or just after and unacknowledged.
   *
   * @param probability for each word
   * @param returnsAfter when it comes back, unless it has been removed meanwhile; empty for never
   */
  record TagLeaves(double probability, Optional<Duration> returnsAfter) implements Fault {
    public TagLeaves {
      requireProbability(probability);
      returnsAfter.ifPresent(Checks::requireTime);
    }

    /** A tag that does not come back by itself. */
    public TagLeaves(double probability) {
      this(probability, Optional.empty());
    }
  }

  /** The socket closes without a word. Specs keep running. */
  record DropLink() implements Fault {}

  /** Nothing passes either way for a time, or until this is cleared; then all of it does. */
  record StallLink(Duration time) implements Fault {
    public StallLink {
      requireTime(time);
    }
  }

  /** The reader forgets the link, and is free for another. The socket stays open and silent. */
  record HalfOpenLink() implements Fault {}

  /**
   * The link, the specs, the configuration and the uptime are lost, even between two words of a
   * write. Connections are closed unanswered during {@code time}, or until this is cleared.
   */
  record Reboot(Duration time) implements Fault {
    public Reboot {
      requireTime(time);
    }
  }

  /** New clients are told that another is connected. */
  record Busy() implements Fault {}

  /**
   * Messages are not carried out, and get a status code such as 401, R_DeviceError.
   *
   * @param errorMessage whether the status comes in an ERROR_MESSAGE, not in the usual response
   */
  record Refuse(int status, boolean errorMessage) implements Fault {
    public Refuse {
      if (status < 1 || status > 0xFFFF) {
        throw new IllegalArgumentException("a refusal's status is from 1 to 65535, not " + status);
      }
    }

    /** A refusal in the usual response. */
    public Refuse(int status) {
      this(status, false);
    }
  }

  /**
   * Messages are carried out at once, and answered late. Other messages may overtake the answer.
   */
  record DelayAnswer(Duration time) implements Fault {
    public DelayAnswer {
      requireTime(time);
    }
  }

  /**
   * A fault that waits for a message. A {@link Refuse} or {@link DelayAnswer} then touches that
   * message alone.
   *
   * @param message a name such as {@code ADD_ROSPEC}
   * @param nth which message of that name, counted from 1 at injection; 0 for every one
   * @param carriedOut whether the message takes effect first
   */
  record OnMessage(Fault fault, String message, int nth, boolean carriedOut) implements Fault {
    public OnMessage {
      MessageType.requireName(message);
      if (nth < 0) {
        throw new IllegalArgumentException("messages count from 1, and 0 is every one; not " + nth);
      }
      if (fault instanceof OnMessage) {
        throw new IllegalArgumentException("a fault can wait for one message only");
      }
      if (fault instanceof Refuse && carriedOut) {
        throw new IllegalArgumentException("a refusal comes before a message, not after it");
      }
    }
  }

  /** Strikes when the {@code nth} message of a name arrives, before it takes effect. */
  default Fault before(String message, int nth) {
    return new OnMessage(this, message, nth, false);
  }

  /**
   * Strikes when the {@code nth} message of a name has taken effect, the first round of a ROSpec
   * that it starts included, and before the client has heard anything of that.
   */
  default Fault after(String message, int nth) {
    return new OnMessage(this, message, nth, true);
  }

  /** Strikes before every message of a name. */
  default Fault onEvery(String message) {
    return before(message, 0);
  }
}
