package org.nifuda.warehouse.internal.tracking;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Broadcast;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Recorder;
import org.nifuda.warehouse.internal.journal.Step;
import org.nifuda.warehouse.internal.settings.Sensor;

/**
 * Thins sensors' readings, and watches their limits and markers' batteries. The tracker's lock
 * guards it.
 */
final class Broadcasts {
  // A tired battery recovers between packets, so its bit comes and goes.
  private static final long BATTERY_CALM = Duration.ofHours(1).toMillis();

  private final Recorder recorder;
  private final Alarms alarms;
  private final Time time;
  private final Function<Subject, Optional<String>> zoneOf;
  private Map<String, Gauge> byAddress = Map.of();

  private static final class Gauge {
    final Sensor sensor;
    final Map<Quantity, BigDecimal> latest = new EnumMap<>(Quantity.class);
    // A sensor may send its quantities in turn, so those since the last event are gathered.
    final Map<Quantity, BigDecimal> untold = new EnumMap<>(Quantity.class);
    @Nullable Long heard;
    long due = Long.MIN_VALUE;

    Gauge(Sensor sensor) {
      this.sensor = sensor;
    }
  }

  Broadcasts(
      Recorder recorder, Alarms alarms, Time time, Function<Subject, Optional<String>> zoneOf) {
    this.recorder = recorder;
    this.alarms = alarms;
    this.time = time;
    this.zoneOf = zoneOf;
  }

  void follow(List<Sensor> sensors) {
    Map<String, Gauge> next = new LinkedHashMap<>();
    for (Sensor sensor : sensors) {
      Gauge old = byAddress.get(sensor.address());
      next.put(
          sensor.address(), old != null && old.sensor.equals(sensor) ? old : new Gauge(sensor));
    }
    byAddress = next;
  }

  void hear(String reader, @Nullable Ucode ucode, Broadcast broadcast, long now) {
    Boolean low = broadcast.lowBattery();
    if (ucode != null && low != null) {
      alarms
          .note("battery:" + ucode, low ? "low" : null, BATTERY_CALM, now)
          .ifPresent(
              mark -> {
                if (low) {
                  recorder.add(new Step.Tell(about(EventType.LOW_BATTERY, ucode, reader)), mark);
                } else {
                  recorder.add(mark);
                }
              });
    }
    Gauge gauge = byAddress.get(broadcast.address());
    if (gauge != null && !broadcast.readings().isEmpty()) {
      read(gauge, reader, broadcast.readings(), now);
    }
  }

  private void read(Gauge gauge, String reader, Map<Quantity, BigDecimal> readings, long now) {
    Sensor sensor = gauge.sensor;
    long every = sensor.every().toMillis();
    gauge.heard = now;
    gauge.latest.putAll(readings);
    gauge.untold.putAll(readings);
    if (now >= gauge.due) {
      gauge.due = now + every;
      recorder.add(new Step.Tell(of(EventType.READING, sensor, reader).measuring(gauge.untold)));
      gauge.untold.clear();
    }
    new TreeMap<>(readings)
        .forEach(
            (quantity, value) -> {
              String state = judge(sensor.limits().get(quantity), value);
              alarms
                  .note(alarm(sensor, quantity), state, every, now)
                  .ifPresent(
                      mark ->
                          recorder.add(
                              new Step.Tell(
                                  of(EventType.THRESHOLD, sensor, reader)
                                      .with(Field.QUANTITY, EventJson.word(quantity))
                                      .with(
                                          Field.STATE, Objects.requireNonNullElse(state, "normal"))
                                      .measuring(Map.of(quantity, value))),
                              mark));
            });
  }

  private static @Nullable String judge(Sensor.@Nullable Limits limits, BigDecimal value) {
    if (limits != null && limits.max() != null && value.compareTo(limits.max()) > 0) {
      return "above";
    }
    return limits != null && limits.min() != null && value.compareTo(limits.min()) < 0
        ? "below"
        : null;
  }

  private static String alarm(Sensor sensor, Quantity quantity) {
    return EventJson.word(quantity) + ":" + sensor.name();
  }

  private Event of(EventType type, Sensor sensor, String reader) {
    return about(type, sensor.ucode(), reader)
        .with(Field.ZONE, sensor.zone())
        .with(Field.SENSOR, sensor.name());
  }

  private Event about(EventType type, @Nullable Ucode ucode, String reader) {
    Optional<Subject> subject = Optional.ofNullable(ucode).map(Subject::of);
    return time.event(type, subject.orElse(null))
        .with(Field.ZONE, subject.flatMap(zoneOf).orElse(null))
        .with(Field.READER, reader);
  }

  List<SensorStatus> status() {
    List<SensorStatus> all = new ArrayList<>();
    for (Gauge gauge : byAddress.values()) {
      Map<Quantity, String> standing = new EnumMap<>(Quantity.class);
      for (Quantity quantity : gauge.sensor.limits().keySet()) {
        Optional.ofNullable(alarms.state(alarm(gauge.sensor, quantity)))
            .ifPresent(state -> standing.put(quantity, state));
      }
      all.add(
          new SensorStatus(
              gauge.sensor,
              gauge.heard == null ? null : time.label(gauge.heard),
              new TreeMap<>(gauge.latest),
              standing));
    }
    return all;
  }
}
