package org.nifuda.warehouse.internal.settings;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Ucode;

/**
 * A sensor, bound to an item or to a zone.
 *
 * @param address as {@code C0:00:00:00:00:01}
 * @param every the least time between two of its {@code reading} events
 */
public record Sensor(
    String name,
    String address,
    @Nullable Ucode ucode,
    @Nullable String zone,
    Duration every,
    Map<Quantity, Limits> limits) {
  /** The range outside which a reading raises an event. Either end may be open. */
  public record Limits(@Nullable BigDecimal min, @Nullable BigDecimal max) {}
}
