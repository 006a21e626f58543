package org.nifuda.app.http;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;
import org.nifuda.app.service.LedgerLink;
import org.nifuda.app.sheets.ListFile;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.ListPlan;
import org.nifuda.commissioning.ListStatus;
import org.nifuda.commissioning.Lists;
import org.nifuda.commissioning.RangeStatus;
import org.nifuda.commissioning.UcodeRange;

/** What jobs draw on: the ledger's lists and ranges. */
record ListRoutes(LedgerLink ledger, Scratch scratch) {
  private static final int PREVIEW = 5;

  void addTo(Router router) {
    router.get("/api/v1/lists").handler(this::lists);
    router.post("/api/v1/lists").handler(this::upload);
    router.get("/api/v1/ranges").handler(this::ranges);
    router.post("/api/v1/ranges").handler(Query.BODY).handler(this::register);
  }

  private void lists(RoutingContext request) {
    Query query = Query.of(request, "after", "limit");
    Json.answer(
        request,
        200,
        () ->
            Json.pageOf(ledger.shared().lists().all(), query, ListStatus::name, ListRoutes::view));
  }

  private void upload(RoutingContext request) {
    Query query =
        Query.of(request, ListUpload.parameters("name", "range", "operator", "dryRun", "amend"));
    boolean named = query.text("name") != null || query.text("file") == null;
    Upload upload =
        new Upload(
            query.require(named ? "name" : "file"),
            named,
            query.flag("amend"),
            query.parsed("range", UcodeRange::parse),
            query.flag("dryRun") ? null : query.require("operator"));
    ListFile.Options options = ListUpload.options(query);
    Json.answer(
        request,
        200,
        scratch.receive(
            request,
            file -> {
              try (Ledger own = ledger.open()) {
                return upload.apply(own, ListFile.of(file, options));
              }
            }));
  }

  /** With no operator, it is a dry run. */
  private record Upload(
      String name,
      boolean named,
      boolean amend,
      @Nullable UcodeRange range,
      @Nullable String operator) {
    JsonObject apply(Ledger ledger, ItemList rows) throws IOException {
      Lists lists = amend ? ledger.lists().amending() : ledger.lists();
      if (operator != null) {
        return view(lists.load(name, named, rows, range, operator));
      }
      List<JsonObject> first = new ArrayList<>();
      ListPlan plan =
          lists.check(
              name,
              named,
              rows,
              range,
              step -> {
                if (first.size() < PREVIEW) {
                  String status = step.status() == null ? "waiting" : Rows.word(step.status());
                  first.add(Views.of(step.row()).put("status", status));
                }
              });
      return view(plan).put("first", first);
    }
  }

  private void ranges(RoutingContext request) {
    Query query = Query.of(request, "after", "limit");
    Json.answer(
        request,
        200,
        () ->
            Json.pageOf(
                ledger.shared().ranges().all(),
                query,
                it -> it.range().toString(),
                ListRoutes::view));
  }

  private void register(RoutingContext request) {
    Query body = Query.ofBody(request, "range", "name", "operator");
    UcodeRange range = UcodeRange.parse(body.require("range"));
    Json.answer(
        request,
        200,
        () -> {
          ledger.shared().ranges().register(range, body.require("name"), body.require("operator"));
          return view(
              ledger.shared().ranges().all().stream()
                  .filter(it -> it.range().contains(range.first()))
                  .findFirst()
                  .orElseThrow());
        });
  }

  private static JsonObject view(ListStatus list) {
    return Json.of(
        "name",
        list.name(),
        "range",
        Views.text(list.range()),
        "size",
        list.size(),
        "waiting",
        list.waiting(),
        "reserved",
        list.reserved(),
        "written",
        list.written(),
        "blocked",
        list.blocked(),
        "time",
        Views.time(list.time()));
  }

  private static JsonObject view(ListPlan plan) {
    return Json.of(
        "name", plan.name(),
        "range", Views.text(plan.range()),
        "size", plan.size(),
        "reserved", plan.reserved(),
        "written", plan.written(),
        "fromRange", plan.fromRange(),
        "dropped", plan.dropped());
  }

  private static JsonObject view(RangeStatus range) {
    return Json.of(
        "name", range.name(),
        "range", range.range().toString(),
        "left", range.left(),
        "low", range.isLow());
  }
}
