package org.nifuda.reader;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a marker or a sensor says of itself.
 *
 * @param address its device address, as {@code C0:00:00:00:00:01}
 * @param interval how often it sends, if it says
 * @param lowBattery null if it does not say
 */
public record Broadcast(
    String address,
    @Nullable Duration interval,
    @Nullable Boolean lowBattery,
    Map<Quantity, BigDecimal> readings) {
  /** Copies the map. */
  public Broadcast {
    readings = Map.copyOf(readings);
  }
}
