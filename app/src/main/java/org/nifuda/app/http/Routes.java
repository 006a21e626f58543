package org.nifuda.app.http;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.service.Service;
import org.nifuda.app.service.Station;
import org.nifuda.app.site.Site;

/** Every route, in the order in which a request meets them. */
record Routes(Site site, Service service, Guard guard) {
  static Router of(Vertx vertx, Site site, Service service, Guard guard, @Nullable DemoRoutes demo)
      throws IOException {
    Routes routes = new Routes(site, service, guard);
    Scratch scratch = new Scratch(site.data().resolve("tmp"), site.http().uploadLimit());
    LiveStream live = new LiveStream(service);
    Router router = Router.router(vertx);
    router.route().handler(guard::checkHost).failureHandler(Problem::answer);
    for (int status : List.of(400, 404, 405)) {
      router.errorHandler(status, request -> Problem.answer(request, new Problem(status, null)));
    }

    // These tell nothing of the site, and need no token.
    router.get("/health").handler(new Health(service)::answer);
    router.get("/api/v1/openapi.json").handler(it -> Pages.send(it, "/openapi.json"));
    router.get("/").handler(it -> Pages.send(it, "/pages/index.html"));
    if (demo != null) {
      router.get("/js/extension.js").handler(it -> Pages.send(it, "/demo/extension.js"));
    }
    router
        .getWithRegex("/(?:css/|js/)?[a-z-]+\\.[a-z]+")
        .handler(it -> Pages.send(it, "/pages" + it.normalizedPath()));

    router.route().handler(guard::checkClient);
    router.get("/api/v1/service").handler(it -> Json.send(it, 200, routes.describe(it)));
    router.get("/api/v1/live").handler(it -> live.serve(it, () -> routes.describe(it)));
    new ReaderRoutes(service, scratch).addTo(router);
    new ListRoutes(service.ledger(), scratch).addTo(router);
    new LedgerRoutes(service, scratch).addTo(router);
    new ItemRoutes(service).addTo(router);
    new ZoneRoutes(service).addTo(router);
    new EventRoutes(service.warehouse()).addTo(router);
    new OutputRoutes(service.warehouse()).addTo(router);
    router.get("/metrics").handler(new Metrics(service)::answer);
    if (demo != null) {
      demo.addTo(router);
    }
    return router;
  }

  private JsonObject describe(RoutingContext request) {
    return Json.of(
        "role", guard.roleOf(request.request()),
        "uploadLimit", site.http().uploadLimit(),
        "ledger", ReaderView.of(service.ledger().link()),
        "journal",
            WarehouseViews.of(
                service.warehouse().recorder().status(), service.warehouse().journal().last()),
        "readers", service.stations().stream().map(Station::name).toList(),
        "siteProblem", service.siteProblem().orElse(null));
  }
}
