package org.nifuda.app.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.app.service.Service;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;

/** The zones, and how many items each holds. */
record ZoneRoutes(Service service) {
  void addTo(Router router) {
    router.get("/api/v1/zones").handler(this::list);
  }

  private void list(RoutingContext request) {
    Map<String, ReaderStatus> readers = service.warehouse().tracker().readers();
    Json.send(
        request,
        200,
        Json.pageOf(
            List.copyOf(zones(service.warehouse()).entrySet()),
            Query.of(request, "after", "limit"),
            Map.Entry::getKey,
            zone -> {
              List<Map.Entry<String, ReaderStatus>> own =
                  readers.entrySet().stream()
                      .filter(it -> it.getValue().zones().contains(zone.getKey()))
                      .toList();
              return Json.of(
                  "name", zone.getKey(),
                  "count", zone.getValue(),
                  "readers", own.stream().map(Map.Entry::getKey).toList(),
                  "listening",
                      !own.isEmpty()
                          && own.stream().allMatch(it -> it.getValue().covers(zone.getKey())));
            }));
  }

  /**
   * Returns how many items each zone holds: those of the site file in its order, then any that it
   * no longer has.
   */
  static Map<String, Long> zones(Warehouse warehouse) {
    Map<String, Long> zones = new LinkedHashMap<>();
    warehouse
        .tracker()
        .readers()
        .values()
        .forEach(reader -> reader.zones().forEach(zone -> zones.put(zone, 0L)));
    zones.putAll(warehouse.journal().items().counts());
    return zones;
  }
}
