package org.nifuda.emulator;

import java.time.Duration;
import java.util.List;

/**
 * How long the air protocol takes. A tag's operations still happen together, and their time passes
 * before they are reported and the next tag is singulated. Tags answer in a seeded random order
 * unless all figures are 0.
 *
 * @param singulation for each tag in each round
 * @param read for each command that stores nothing
 * @param write for each Write, BlockWrite, Lock or Kill command
 */
public record AirTime(Duration singulation, Duration read, Duration write) {
  /** The air takes no time. The default. */
  public static final AirTime NONE = new AirTime(Duration.ZERO, Duration.ZERO, Duration.ZERO);

  /**
   * 3 ms a singulation, near the spacing of reports in a capture of an R420; 3 ms a read, which is
   * a guess; and 3.2 ms a write, from the M781's data sheet.
   */
  public static final AirTime TYPICAL =
      new AirTime(Duration.ofMillis(3), Duration.ofMillis(3), Duration.ofNanos(3_200_000));

  public AirTime {
    for (Duration time : List.of(singulation, read, write)) {
      if (time.isNegative() || time.compareTo(Duration.ofMinutes(1)) > 0) {
        throw new IllegalArgumentException("an air time is from 0 to 1 minute, not " + time);
      }
    }
  }
}
