package org.nifuda.app.http;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.service.TagReport;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerEvent;
import org.nifuda.commissioning.ListRow;
import org.nifuda.commissioning.Outcome;

/** Tags, items and entries as JSON. They go through {@link Rows}, so the command's words hold. */
final class Views {
  private Views() {}

  static JsonObject of(TagReport report) {
    Outcome outcome = report.outcome();
    Row row = Rows.of(outcome, "").with("time", report.time());
    if (outcome instanceof Outcome.Already already && already.retired()) {
      row.with("status", "retired").with("detail", null);
    } else if (outcome instanceof Outcome.Failed failed) {
      row.with("remedy", Rows.word(failed.remedy()));
    }
    return named(pick(row, "status ucode epc tid uid chip time detail remedy"), report.item());
  }

  static JsonObject of(LedgerEntry entry) {
    return named(
        pick(
            Rows.of(entry),
            "status ucode oid epc tid uid chip reader station operator time list detail"),
        entry.item());
  }

  static JsonObject of(LedgerEvent event) {
    return pick(
        Rows.of(event).with("action", Rows.word(event.action())),
        "time action epc tid uid reader station operator detail");
  }

  static JsonObject of(PalletCheck.Line line) {
    Row row =
        Rows.status(Rows.word(line.status()))
            .with("ucode", line.ucode())
            .with("detail", line.detail());
    if (line.tag() != null) {
      Rows.identify(row, line.tag().id());
    }
    return named(pick(row, "status ucode epc tid uid detail"), line.item());
  }

  static JsonObject of(ListRow row) {
    return named(Json.of("row", row.number(), "ucode", text(row.ucode())), row.item());
  }

  static String time(Instant time) {
    return new Row().with("time", time).text("time");
  }

  static @Nullable String text(@Nullable Object value) {
    return value == null ? null : value.toString();
  }

  private static JsonObject named(JsonObject json, @Nullable Item item) {
    return item == null || item.fields().isEmpty()
        ? json
        : json.put("item", item.name())
            .put("fields", new JsonObject(new LinkedHashMap<>(item.fields())));
  }

  private static JsonObject pick(Row row, String names) {
    JsonObject json = new JsonObject();
    for (String name : names.split(" ", -1)) {
      if (!row.text(name).isEmpty()) {
        json.put(name, row.text(name));
      }
    }
    return json;
  }
}
