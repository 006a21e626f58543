package org.nifuda.app.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.delivery.Courier;

/** The outputs, and the events that they have set aside. */
record OutputRoutes(Warehouse warehouse) {
  private interface Change {
    int apply(Courier courier, long first, long last) throws IOException;
  }

  void addTo(Router router) {
    router
        .get("/api/v1/outputs")
        .handler(
            it ->
                Json.send(
                    it,
                    200,
                    Json.pageOf(
                        warehouse.outputs().stream().map(Courier::status).toList(),
                        Query.of(it, "after", "limit"),
                        status -> status.settings().name(),
                        WarehouseViews::of)));
    router.get("/api/v1/outputs/:output/set-aside").handler(this::setAside);
    router.post("/api/v1/outputs/:output/resend").handler(it -> change(it, Courier::resend));
    router.post("/api/v1/outputs/:output/discard").handler(it -> change(it, Courier::discard));
  }

  private void setAside(RoutingContext request) {
    Courier courier = courier(request);
    Query query = Query.of(request, "after", "limit");
    long after = query.sequence("after", 0);
    int limit = query.limit();
    Json.answer(
        request,
        200,
        () ->
            Json.page(
                courier.setAside(after, limit + 1),
                limit,
                it -> String.valueOf(it.entry().sequence()),
                WarehouseViews::of));
  }

  /** All must be asked for by name, so that a forgotten parameter discards nothing. */
  private void change(RoutingContext request, Change change) {
    Courier courier = courier(request);
    Query query = Query.of(request, "sequence", "all");
    long sequence = query.sequence("sequence", -1);
    boolean all = query.flag("all");
    if (all == (sequence >= 0)) {
      throw new Problem(400, "give either one event's sequence, or all=true");
    }
    Json.answer(
        request,
        200,
        () -> {
          int count = change.apply(courier, sequence, all ? Long.MAX_VALUE : sequence);
          if (count == 0 && !all) {
            throw new Problem(404, "this output has not set aside the event " + sequence);
          }
          return Json.of("count", count);
        });
  }

  private Courier courier(RoutingContext request) {
    String name = request.pathParam("output");
    return warehouse.outputs().stream()
        .filter(it -> it.status().settings().name().equals(name))
        .findFirst()
        .orElseThrow(() -> new Problem(404, "no output is called " + name));
  }
}
