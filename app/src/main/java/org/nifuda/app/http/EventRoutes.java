package org.nifuda.app.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.event.Entry;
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
    List<EventType> types =
        query.parsed(
            "type",
            text -> Stream.of(text.split(",", -1)).map(EventType::parse).distinct().toList());
    long before = query.sequence("after", Long.MAX_VALUE);
    int limit = query.limit();
    Json.answer(
        request,
        200,
        () ->
            Json.page(
                types == null
                    ? journal.before(before, key, null, limit + 1)
                    : ofTypes(journal, before, key, types, limit + 1),
                limit,
                it -> String.valueOf(it.sequence()),
                WarehouseViews::of));
  }

  /** Returns at least the newest {@code count} events of some types, the newest first. */
  private static List<Entry> ofTypes(
      Journal journal, long before, @Nullable String key, List<EventType> types, int count)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (EventType type : types) {
      entries.addAll(journal.before(before, key, type, count));
    }
    entries.sort(Comparator.comparingLong(Entry::sequence).reversed());
    return entries;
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
