package org.nifuda.warehouse.internal.event;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Quantity;

/**
 * Something that happened.
 *
 * @param subject null if it is not about an item
 */
public record Event(
    EventType type,
    Instant time,
    @Nullable Subject subject,
    Map<Field, String> fields,
    @Nullable Integer antenna,
    @Nullable Integer rssi,
    Map<Quantity, BigDecimal> readings) {

  /** Returns one with nothing more to it. The time is kept to the millisecond. */
  public static Event of(EventType type, Instant time, @Nullable Subject subject) {
    return new Event(
        type, Instant.ofEpochMilli(time.toEpochMilli()), subject, Map.of(), null, null, Map.of());
  }

  /** Returns it with a field, unless {@code value} is null. */
  public Event with(Field field, @Nullable String value) {
    if (value == null) {
      return this;
    }
    Map<Field, String> more = new EnumMap<>(Field.class);
    more.putAll(fields);
    more.put(field, value);
    return new Event(
        type, time, subject, Collections.unmodifiableMap(more), antenna, rssi, readings);
  }

  /** Returns it with the antenna, unless that is 0, and the signal in dBm. */
  public Event heard(int antenna, @Nullable Integer rssi) {
    return new Event(type, time, subject, fields, antenna == 0 ? null : antenna, rssi, readings);
  }

  /** Returns it with a sensor's readings. */
  public Event measuring(Map<Quantity, BigDecimal> readings) {
    return new Event(type, time, subject, fields, antenna, rssi, Map.copyOf(readings));
  }

  /** Returns a field, if it applies. */
  public @Nullable String get(Field field) {
    return fields.get(field);
  }
}
