package org.nifuda.app.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.settings.Sensor;
import org.nifuda.warehouse.internal.tracking.SensorStatus;

/** The journal's events, as a stream and in pages, and the sensors. */
record EventRoutes(Warehouse warehouse) {
  void addTo(Router router) {
    router.get("/api/v1/events").handler(it -> EventStream.serve(it, warehouse.journal()));
    router.get("/api/v1/history").handler(it -> history(it, warehouse.journal(), null));
    router
        .get("/api/v1/sensors")
        .handler(
            it ->
                Json.send(
                    it,
                    200,
                    Json.pageOf(
                        warehouse.tracker().sensors(),
                        Query.of(it, "after", "limit"),
                        status -> status.sensor().name(),
                        WarehouseViews::of)));
    router
        .get("/api/v1/sensors/:sensor/history")
        .handler(it -> history(it, warehouse.journal(), key(it.pathParam("sensor"))));
  }

  /** Answers with a page of events, the newest first: all, or those with one key. */
  static void history(RoutingContext request, Journal journal, @Nullable String key) {
    // Only one key's events have an index to search by type in.
    Query query =
        key == null
            ? Query.of(request, "after", "limit")
            : Query.of(request, "type", "after", "limit");
    EventType type = query.parsed("type", EventType::parse);
    long before = query.sequence("after", Long.MAX_VALUE);
    int limit = query.limit();
    Json.answer(
        request,
        200,
        () ->
            Json.page(
                journal.before(before, key, type, limit + 1),
                limit,
                it -> String.valueOf(it.sequence()),
                WarehouseViews::of));
  }

  private String key(String name) {
    Sensor sensor =
        warehouse.tracker().sensors().stream()
            .map(SensorStatus::sensor)
            .filter(it -> it.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new Problem(404, "no sensor is called " + name));
    return sensor.ucode() == null ? "sensor:" + name : Subject.of(sensor.ucode()).key();
  }
}
