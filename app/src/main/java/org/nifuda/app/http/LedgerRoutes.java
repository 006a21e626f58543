package org.nifuda.app.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.nifuda.app.service.Service;
import org.nifuda.app.sheets.Export;
import org.nifuda.app.sheets.LedgerExport;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerEvent;
import org.nifuda.tagformat.Ucode;

/** The ledger's entries. */
record LedgerRoutes(Service service, Scratch scratch) {
  void addTo(Router router) {
    router.get("/api/v1/ledger").handler(this::search);
    router.get("/api/v1/ledger/export").handler(this::export);
    router.get("/api/v1/ledger/:ucode").handler(this::entry);
    router.get("/api/v1/ledger/:ucode/history").handler(this::history);
    router.get("/api/v1/ledger/:ucode/qr").handler(this::qrCode);
    router.post("/api/v1/ledger/:ucode/retire").handler(Query.BODY).handler(this::retire);
  }

  private void search(RoutingContext request) {
    Query query = Query.of(request, "search", "list", "after", "limit");
    Ucode after = query.parsed("after", Ucode::parse);
    int limit = query.limit();
    Json.answer(
        request,
        200,
        () -> {
          // A search may read the whole ledger.
          try (Ledger own = service.ledger().open()) {
            List<LedgerEntry> found = own.search(text(query), query.text("list"), after, limit + 1);
            return Json.page(found, limit, it -> it.ucode().toString(), Views::of);
          }
        });
  }

  private void export(RoutingContext request) {
    Query query = Query.of(request, "search", "list", "format");
    scratch.send(
        request,
        "ledger",
        query,
        (out, format) -> {
          try (Ledger own = service.ledger().open()) {
            LedgerExport entries = LedgerExport.of(own, text(query), query.text("list"));
            try (Export export = Export.to(out, format, entries.columns())) {
              entries.writeTo(export);
            }
          }
        });
  }

  private void entry(RoutingContext request) {
    Ucode ucode = ucode(request);
    Json.answer(request, 200, () -> Views.of(service.entry(ucode)));
  }

  private void history(RoutingContext request) {
    Ucode ucode = ucode(request);
    Query query = Query.of(request, "after", "limit");
    Json.answer(
        request,
        200,
        () -> {
          List<LedgerEvent> events = new ArrayList<>();
          service.ledger().shared().history(ucode, events::add);
          return Json.pageByIndex(events, any -> true, query, Views::of);
        });
  }

  private void qrCode(RoutingContext request) {
    Ucode ucode = ucode(request);
    request
        .vertx()
        .executeBlocking(() -> QrCode.svg(service.entry(ucode).ucode().toUrn()), false)
        .onSuccess(svg -> request.response().putHeader("Content-Type", "image/svg+xml").end(svg))
        .onFailure(request::fail);
  }

  private void retire(RoutingContext request) {
    Ucode ucode = ucode(request);
    Query body = Query.ofBody(request, "reason", "operator");
    Json.answer(
        request,
        200,
        () -> Views.of(service.retire(ucode, body.require("reason"), body.require("operator"))));
  }

  private static String text(Query query) {
    return Objects.requireNonNullElse(query.text("search"), "");
  }

  private static Ucode ucode(RoutingContext request) {
    return Ucode.parse(request.pathParam("ucode"));
  }
}
