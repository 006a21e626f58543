package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.GPI_TRIGGER_VALUE;
import static org.nifuda.emulator.internal.wire.Parameter.PERIODIC_TRIGGER_VALUE;
import static org.nifuda.emulator.internal.wire.Parameter.UTC_TIMESTAMP;

import java.util.Optional;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;

/** What starts a ROSpec, besides START_ROSPEC. */
public sealed interface StartTrigger
    permits StartTrigger.None, StartTrigger.Immediate, StartTrigger.Periodic, GpiTrigger {
  /** Nothing else. */
  record None() implements StartTrigger {}

  /** Being enabled. */
  record Immediate() implements StartTrigger {}

  /**
   * A timetable, in milliseconds. A period of 0 means once.
   *
   * @param utc microseconds since 1970, from which the offset counts
   */
  record Periodic(long offset, long period, Optional<Long> utc) implements StartTrigger {
    static Periodic read(Decoder in) {
      long offset = in.wide("Offset", 32);
      long period = in.wide("Period", 32);
      return new Periodic(offset, period, in.optional(UTC_TIMESTAMP, Periodic::time));
    }

    private static long time(Decoder in) {
      long micros = in.wide("Microseconds", 64);
      in.check(in.model().has(Trait.UTC_CLOCK), "this reader has no UTC clock");
      in.check(micros >>> 60 == 0, "the date is too far off");
      return micros;
    }
  }

  static StartTrigger read(Decoder in) {
    int type = in.field("ROSpecStartTriggerType", 8, 0, 3);
    Optional<Periodic> periodic =
        Fields.triggerValue(in, type == 2, PERIODIC_TRIGGER_VALUE, Periodic::read);
    Optional<GpiTrigger> gpi =
        Fields.triggerValue(in, type == 3, GPI_TRIGGER_VALUE, GpiTrigger::read);
    return switch (type) {
      case 0 -> new None();
      case 1 -> new Immediate();
      case 2 -> periodic.orElseThrow();
      default -> gpi.orElseThrow();
    };
  }
}
