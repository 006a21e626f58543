package org.nifuda.warehouse.internal.tracking;

import java.time.Instant;
import java.time.InstantSource;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Subject;

/**
 * Two clocks: the computer's, which only labels events, and one that is never set, which decides.
 */
public record Time(InstantSource wall, LongSupplier millis) {
  /** This computer's. */
  public static final Time SYSTEM =
      new Time(InstantSource.system(), () -> System.nanoTime() / 1_000_000);

  long now() {
    return millis.getAsLong();
  }

  /** Returns an earlier reading of {@link #now} as the computer's clock would label it now. */
  Instant label(long then) {
    return wall.instant().minusMillis(now() - then);
  }

  Event event(EventType type, @Nullable Subject subject) {
    return Event.of(type, wall.instant(), subject);
  }
}
