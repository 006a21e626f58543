package org.nifuda.app.command;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Terminal;
import org.nifuda.warehouse.internal.event.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nifuda locate}. */
@Command(
    name = "locate",
    description = {
      "Ask a running service where an item is. The status is 1 if it is not present.",
      "A service with tokens needs NIFUDA_READ_TOKEN or NIFUDA_OPERATE_TOKEN."
    })
public final class LocateCommand implements Callable<Integer> {
  private static final Columns PLACE =
      Columns.of(
          "status ucode zone reader since lastSeen item",
          "status ucode zone reader antenna since lastSeen item");
  private static final Columns HISTORY =
      Columns.of(
          "time type zone from direction reader",
          "type ucode zone from portal direction reader antenna rssi time id detail");

  private final Terminal terminal;

  @Parameters(
      paramLabel = "UCODE",
      description = "The item's ucode, or the key of a tag with none: epc:EPC[:TID] or uid:UID.")
  private String key;

  @Option(
      names = "--service",
      paramLabel = "URL",
      description = "The service. The default is NIFUDA_SERVICE, or http://127.0.0.1:8080.")
  private @Nullable String service;

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      description = "PEM certificates to trust the service by, in place of Java's.")
  private @Nullable Path ca;

  @Option(names = "--history", description = "Show its events instead, the newest first.")
  private boolean history;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public LocateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Subject subject = Subject.parse(key);
    ServiceClient client = new ServiceClient(terminal, service, ca);
    Optional<JsonObject> item = client.get("items/" + subject.key());
    boolean present = item.isPresent() && item.get().getBoolean("present", false);
    if (history) {
      printHistory(client, subject);
    } else {
      String status =
          item.filter(it -> it.containsKey("zone"))
              .map(it -> present ? "present" : "departed")
              .orElse("unknown");
      Row row = new Row().with("status", status).with("ucode", subject.ucode());
      item.ifPresent(
          it ->
              PLACE.csv().stream()
                  .filter(it::containsKey)
                  .forEach(name -> row.with(name, it.getValue(name))));
      format.printer(terminal, PLACE).printAll(List.of(row));
    }
    return present ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private void printHistory(ServiceClient client, Subject subject)
      throws IOException, InterruptedException {
    RowPrinter printer = format.printer(terminal, HISTORY);
    String after = "";
    while (after != null && !terminal.isStopping()) {
      JsonObject page =
          client
              .get("items/" + subject.key() + "/history?limit=1000&after=" + after)
              .orElseGet(JsonObject::new);
      printer.printAll(
          page.getJsonArray("items", new JsonArray()).stream()
              .map(it -> row((JsonObject) it))
              .toList());
      after = page.getString("next");
    }
  }

  private static Row row(JsonObject json) {
    Row row = new Row();
    for (Map.Entry<String, Object> field : json) {
      Object value = field.getValue();
      if (value instanceof JsonObject inner) {
        value = row(inner);
      } else if (value instanceof Number number && !(value instanceof Integer)) {
        value = new BigDecimal(number.toString());
      }
      row.with(field.getKey(), value);
    }
    return row;
  }
}
