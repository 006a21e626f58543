package org.nifuda.app.http;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Quantity;
import org.nifuda.warehouse.internal.delivery.Courier;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Recorder;
import org.nifuda.warehouse.internal.journal.SetAside;
import org.nifuda.warehouse.internal.settings.Sensor;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;
import org.nifuda.warehouse.internal.tracking.SensorStatus;

/** The warehouse's values as JSON. */
final class WarehouseViews {
  private WarehouseViews() {}

  static JsonObject of(Entry entry) {
    return new JsonObject(entry.toJson());
  }

  static JsonObject of(Subject subject) {
    return Json.of(
        "key",
        subject.key(),
        "ucode",
        Views.text(subject.ucode()),
        "epc",
        subject.epc(),
        "tid",
        subject.tid(),
        "uid",
        subject.uid());
  }

  static JsonObject of(Recorder.Status status, long last) {
    return Json.of(
        "state",
        status.state(),
        "detail",
        status.detail(),
        "size",
        status.size(),
        "sequence",
        last);
  }

  static JsonObject of(ReaderStatus status) {
    return Json.of(
        "zones", status.zones(),
        "listening", status.listening(),
        "reads", status.reads(),
        "unreadable", status.unreadable(),
        "withoutUcode", status.withoutUcode(),
        "antennas", status.antennas().stream().map(WarehouseViews::of).toList());
  }

  private static JsonObject of(ReaderStatus.Antenna status) {
    return Json.of(
        "antenna",
        antenna(status.antenna()),
        "zone",
        status.zone(),
        "connected",
        status.connected(),
        "missed",
        status.missed(),
        "reads",
        status.reads());
  }

  static @Nullable Integer antenna(int antenna) {
    return antenna == 0 ? null : antenna;
  }

  static JsonObject of(Courier.Status status) {
    return Json.of(
        "name", status.settings().name(),
        "type", status.settings().destination().type(),
        "destination", status.settings().destination().where(),
        "connected", status.trouble() == null,
        "detail", status.trouble(),
        "backlog", status.backlog(),
        "delivered", status.delivered(),
        "setAside", status.setAside(),
        "dropped", status.dropped());
  }

  static JsonObject of(SetAside.Refusal refusal) {
    return Json.of(
        "event",
        of(refusal.entry()),
        "time",
        Views.time(refusal.time()),
        "detail",
        refusal.reason(),
        "resending",
        refusal.resending());
  }

  static JsonObject of(SensorStatus status) {
    Sensor sensor = status.sensor();
    return Json.of(
        "name", sensor.name(),
        "address", sensor.address(),
        "ucode", Views.text(sensor.ucode()),
        "zone", sensor.zone(),
        "lastSeen", status.heard() == null ? null : Views.time(status.heard()),
        "readings", byQuantity(status.readings(), value -> value),
        "limits", byQuantity(sensor.limits(), it -> Json.of("min", it.min(), "max", it.max())),
        "alarms", byQuantity(status.alarms(), state -> state));
  }

  private static <T> JsonObject byQuantity(Map<Quantity, T> values, Function<T, Object> view) {
    JsonObject json = new JsonObject();
    new TreeMap<>(values)
        .forEach((quantity, value) -> json.put(EventJson.word(quantity), view.apply(value)));
    return json;
  }
}
