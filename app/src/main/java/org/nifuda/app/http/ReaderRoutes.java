package org.nifuda.app.http;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.nifuda.app.service.CheckRun;
import org.nifuda.app.service.JobOrder;
import org.nifuda.app.service.Service;
import org.nifuda.app.service.Station;
import org.nifuda.app.sheets.Export;
import org.nifuda.app.sheets.ListFile;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.app.sheets.PalletRows;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;

/** The readers, with their jobs and pallet checks. */
record ReaderRoutes(Service service, Scratch scratch) {
  void addTo(Router router) {
    router.get("/api/v1/readers").handler(this::list);
    router.get("/api/v1/readers/:reader").handler(it -> Json.send(it, 200, withReads(station(it))));
    router.post("/api/v1/readers/:reader/job").handler(Query.BODY).handler(this::startJob);
    router.post("/api/v1/readers/:reader/check").handler(this::startCheck);
    router.post("/api/v1/readers/:reader/stop").handler(this::stop);
    router.get("/api/v1/readers/:reader/check/lines").handler(this::lines);
    router.get("/api/v1/readers/:reader/check/export").handler(this::export);
  }

  private void list(RoutingContext request) {
    Query query = Query.of(request, "after", "limit");
    Json.send(request, 200, Json.pageOf(service.stations(), query, Station::name, this::withReads));
  }

  private JsonObject withReads(Station station) {
    ReaderStatus status = service.warehouse().tracker().readers().get(station.name());
    return status == null
        ? ReaderView.of(station)
        : ReaderView.of(station).mergeIn(WarehouseViews.of(status));
  }

  private void startJob(RoutingContext request) {
    Station station = station(request);
    Query body = Query.ofBody(request, "list", "range", "operator");
    JobOrder order =
        new JobOrder(
            body.text("list"), body.parsed("range", UcodeRange::parse), body.require("operator"));
    Json.answer(
        request,
        200,
        () -> {
          service.startJob(station, order);
          return ReaderView.of(station);
        });
  }

  private void startCheck(RoutingContext request) {
    Station station = station(request);
    Query query = Query.of(request, ListUpload.parameters("list"));
    String list = query.text("list");
    String name = Objects.requireNonNullElse(query.text("file"), "upload");
    ListFile.Options options = ListUpload.options(query);
    Future<JsonObject> started =
        scratch.receive(
            request,
            file -> {
              if (list == null) {
                service.startCheck(station, name, ListFile.of(file, options));
              } else if (Files.size(file) == 0) {
                service.startCheck(station, list);
              } else {
                throw new Problem(400, "give either list or a file, not both");
              }
              return ReaderView.of(station);
            });
    Json.answer(request, 200, started);
  }

  private void stop(RoutingContext request) {
    Station station = station(request);
    Json.answer(
        request,
        200,
        request
            .vertx()
            .executeBlocking(station::stop, false)
            .compose(
                ended -> Future.fromCompletionStage(ended, request.vertx().getOrCreateContext()))
            .map(ended -> ReaderView.of(station)));
  }

  private void lines(RoutingContext request) {
    CheckRun run = check(request);
    Query query = Query.of(request, "status", "after", "limit");
    PalletCheck.Status status = query.oneOf("status", PalletCheck.Status.values());
    Json.answer(
        request,
        200,
        () -> {
          List<PalletCheck.Line> lines = run.check().lines();
          return Json.pageByIndex(
              lines, it -> status == null || it.status() == status, query, Views::of);
        });
  }

  private void export(RoutingContext request) {
    CheckRun run = check(request);
    scratch.send(
        request,
        "pallet",
        Query.of(request, "format"),
        (out, format) -> {
          PalletRows rows = new PalletRows(run.check().lines());
          try (Export export = Export.to(out, format, rows.columns())) {
            rows.write(export);
          }
        });
  }

  private CheckRun check(RoutingContext request) {
    if (station(request).activity().orElse(null) instanceof CheckRun run) {
      return run;
    }
    throw new Problem(404, "this reader has no pallet check");
  }

  private Station station(RoutingContext request) {
    return service.station(request.pathParam("reader"));
  }
}
