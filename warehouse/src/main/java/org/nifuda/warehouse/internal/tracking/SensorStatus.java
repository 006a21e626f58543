package org.nifuda.warehouse.internal.tracking;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Quantity;
import org.nifuda.warehouse.internal.settings.Sensor;

/**
 * What a sensor last said.
 *
 * @param heard null if it has not been heard since the service started
 * @param alarms {@code above} or {@code below}, for each quantity that is outside its limits
 */
public record SensorStatus(
    Sensor sensor,
    @Nullable Instant heard,
    Map<Quantity, BigDecimal> readings,
    Map<Quantity, String> alarms) {}
