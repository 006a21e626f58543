package org.nifuda.emulator.internal.reader;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.concurrent.TimeUnit;

/** The reader's time, in microseconds. */
final class ReaderClock {
  private final Clock clock;
  private final boolean utc;
  private long bootedAt;

  ReaderClock(Setup setup) {
    clock = setup.clock();
    utc = setup.utc();
    boot();
  }

  void boot() {
    bootedAt = now();
  }

  boolean isUtc() {
    return utc;
  }

  /** Returns the time since 1970. */
  long now() {
    Instant now = clock.instant();
    return TimeUnit.SECONDS.toMicros(now.getEpochSecond()) + now.get(ChronoField.MICRO_OF_SECOND);
  }

  /** Returns what the reader puts in a timestamp. */
  long timestamp() {
    return utc ? now() : now() - bootedAt;
  }
}
