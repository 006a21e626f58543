package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.AI_SPEC_STOP_TRIGGER;
import static org.nifuda.emulator.internal.wire.Parameter.GPI_TRIGGER_VALUE;
import static org.nifuda.emulator.internal.wire.Parameter.TAG_OBSERVATION_TRIGGER;

import java.util.Optional;
import org.nifuda.emulator.internal.wire.Decoder;

/** What ends a ROSpec or an AISpec. Times are in milliseconds. */
public sealed interface StopTrigger
    permits StopTrigger.None,
        StopTrigger.After,
        StopTrigger.Tags,
        StopTrigger.Quiet,
        StopTrigger.Attempts,
        GpiTrigger {
  /** Returns the time after which the spec ends in any case, or 0 for never. */
  long timeout();

  /** Nothing of its own. */
  record None() implements StopTrigger {
    @Override
    public long timeout() {
      return 0;
    }
  }

  /** A duration. */
  record After(long timeout) implements StopTrigger {}

  /** So many singulations, or so many different EPCs if {@code unique}. */
  record Tags(int count, boolean unique, long timeout) implements StopTrigger {}

  /** So long without a new EPC. */
  record Quiet(int time, long timeout) implements StopTrigger {}

  /** So many inventory rounds. */
  record Attempts(int count, long timeout) implements StopTrigger {}

  /** Reads a ROSpecStopTrigger or an AISpecStopTrigger. */
  static StopTrigger read(Decoder in) {
    boolean ofAiSpec = in.type() == AI_SPEC_STOP_TRIGGER;
    int type = in.field(in.type() + "Type", 8, 0, ofAiSpec ? 3 : 2);
    long duration = in.wide("DurationTrigger", 32);
    Optional<GpiTrigger> gpi =
        Fields.triggerValue(in, type == 2, GPI_TRIGGER_VALUE, GpiTrigger::read);
    Optional<StopTrigger> observation =
        ofAiSpec
            ? Fields.triggerValue(in, type == 3, TAG_OBSERVATION_TRIGGER, StopTrigger::observation)
            : Optional.empty();
    return switch (type) {
      case 0 -> new None();
      case 1 -> new After(Math.max(1, duration));
      case 2 -> gpi.orElseThrow();
      default -> observation.orElseThrow();
    };
  }

  private static StopTrigger observation(Decoder in) {
    int type = in.field("TriggerType", 8, 0, Fields.byVersion(in, 2, 4));
    in.reserved(8);
    int tags = in.field("NumberOfTags", 16);
    int attempts = in.field("NumberOfAttempts", 16);
    int quiet = in.field("T", 16);
    long timeout = in.wide("Timeout", 32);
    return switch (type) {
      case 0, 3 -> new Tags(tags, type == 3, timeout);
      case 2 -> new Attempts(attempts, timeout);
      default -> new Quiet(quiet, timeout);
    };
  }
}
