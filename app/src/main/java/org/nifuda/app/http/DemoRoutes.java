package org.nifuda.app.http;

import io.vertx.ext.web.Router;
import java.util.function.BiConsumer;

/**
 * The demo's controls. They are no part of the API.
 *
 * @param hands takes a reader's name and what to do in front of it
 */
public record DemoRoutes(BiConsumer<String, String> hands) {
  void addTo(Router router) {
    router
        .post("/demo/:reader/:action")
        .blockingHandler(
            request -> {
              hands.accept(request.pathParam("reader"), request.pathParam("action"));
              request.response().setStatusCode(204).end();
            });
  }
}
