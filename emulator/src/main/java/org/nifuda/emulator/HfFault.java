package org.nifuda.emulator;

import static org.nifuda.emulator.internal.Checks.requireProbability;
import static org.nifuda.emulator.internal.Checks.requireTime;

import java.time.Duration;
import java.util.Optional;
import org.nifuda.emulator.internal.Checks;

/**
 * Something that goes wrong, for {@link HfEmulator#inject}. {@link Unplug} strikes once; the others
 * last until they are cleared. Chance comes from the emulator's seed.
 *
 * <pre>{@code
 * emulator.inject(new HfFault.Noise(0.05));
 * emulator.inject(new HfFault.LostReply(1).at(3));
 * }</pre>
 */
public sealed interface HfFault {
  /** From 1 to 8 octets of garbage come before, inside or after a reply. */
  record Noise(double probability) implements HfFault {
    public Noise {
      requireProbability(probability);
    }
  }

  /** One bit of a reply flips on the line, whether or not the protocol has a CRC to show it. */
  record BadCrc(double probability) implements HfFault {
    public BadCrc {
      requireProbability(probability);
    }
  }

  /** Replies come in 2 to 4 pieces, {@code gap} apart. */
  record SplitReply(Duration gap) implements HfFault {
    public SplitReply {
      requireTime(gap);
    }
  }

  /** Requests are carried out at once, and answered late. Replies keep their order. */
  record LateReply(Duration time) implements HfFault {
    public LateReply {
      requireTime(time);
    }
  }

  /** A request is carried out, and no reply comes on the line. */
  record LostReply(double probability) implements HfFault {
    public LostReply {
      requireProbability(probability);
    }
  }

  /** A tag does not hear a command, other than an inventory. */
  record NoResponse(double probability) implements HfFault {
    public NoResponse {
      requireProbability(probability);
    }
  }

  /** A tag carries out a write or a lock, and its answer is lost in the air. */
  record LostAnswer(double probability) implements HfFault {
    public LostAnswer {
      requireProbability(probability);
    }
  }

  /** A tag does not answer an inventory request. */
  record MissedRead(double probability) implements HfFault {
    public MissedRead {
      requireProbability(probability);
    }
  }

  /** A write is acknowledged, but at least one of the bits that should change does not. */
  record WeakWrite(double probability) implements HfFault {
    public WeakWrite {
      requireProbability(probability);
    }
  }

  /**
   * A tag leaves just before a block, DSFID or AFI is stored, or just after and unacknowledged.
   * With {@link #at} it is just after; if that request stores nothing, the last tag to answer goes.
   *
   * @param probability for each that is stored
   * @param returnsAfter when it comes back, unless it has been removed meanwhile; empty for never
   */
  record TagLeaves(double probability, Optional<Duration> returnsAfter) implements HfFault {
    public TagLeaves {
      requireProbability(probability);
      returnsAfter.ifPresent(Checks::requireTime);
    }

    /** A tag that does not come back by itself. */
    public TagLeaves(double probability) {
      this(probability, Optional.empty());
    }
  }

  /**
   * The reader is unplugged for a time, or until this is cleared. With {@link #at} the request is
   * carried out and not answered.
   */
  record Unplug(Duration time) implements HfFault {
    public Unplug {
      requireTime(time);
    }
  }

  /** A fault that waits for a request: see {@link #at}. */
  record At(HfFault fault, int nth) implements HfFault {
    public At {
      if (nth < 1) {
        throw new IllegalArgumentException("requests count from 1, not " + nth);
      }
      if (fault instanceof At) {
        throw new IllegalArgumentException("a fault can wait for one request only");
      }
    }
  }

  /**
   * Strikes once, whatever its probability, in the {@code nth} request after injection, counted
   * from 1. If that request gives it no occasion, as a read gives {@link WeakWrite} none, it
   * lapses.
   */
  default HfFault at(int nth) {
    return new At(this, nth);
  }
}
