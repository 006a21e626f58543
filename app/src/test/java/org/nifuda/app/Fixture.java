package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.testsupport.WebhookReceiver;

/** A ledger and a journal with rows in every table, written and read as a user would. */
final class Fixture implements AutoCloseable {
  static final List<String> FILES = List.of("ledger.db", "journal.db");
  private static final String SITE =
      """
      http: {port: 0}
      data: .
      ledger: ledger.db
      journal: {keep: 36500d}
      presence: {departAfter: %s, moveAfter: 200ms, arriveAfter: 0s}
      readers:
      - {name: door, address: '%s', zones: {1: inside, 2: outside}}
      - {name: radio, address: '%s', zone: fridge}
      sensors: [{name: probe, address: 'C0:00:00:00:00:02', zone: fridge, limits: {temperature: {max: 8}}}]
      outputs: [{type: webhook, name: wms, url: '%s'}]
      """;

  private final Path folder;
  private final LlrpEmulator door = LlrpEmulator.start();
  private final HciEmulator radio = HciEmulator.builder().port(0).start();
  private final WebhookReceiver wms = WebhookReceiver.launch();

  Fixture(Path folder) throws IOException {
    this.folder = folder;
  }

  private Run command(String line) {
    return Run.of(line + " --ledger " + folder.resolve("ledger.db"));
  }

  private void change(String line, int status) {
    Run run = command(line + " --operator 佐藤 --station desk-1");
    assertThat(run.status()).as(run.err()).isEqualTo(status);
  }

  private Run serve(String departAfter) throws IOException {
    return Served.start(
        folder, Map.of(), SITE.formatted(departAfter, door.address(), radio.address(), wms.url()));
  }

  /** Leaves ucodes that are found, written, retired and reserved, and items that wait. */
  void writeLedger() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("items.csv"), "item,lot\n六角ボルト,L1\n\"Nut, M8\",L2\nWasher,L3\nPin,L4\n");
    String job = "commission " + door.address() + " --batch --range " + Served.RANGE;
    assertThat(command("ledger ranges --name spring --register " + Served.RANGE).status()).isZero();
    door.field().add(Served.bearing(9));
    door.field().add(Gen2Tag.of(Chip.MONZA_4QT, 1));
    door.field().add(Gen2Tag.of(Chip.MONZA_4QT, 2));
    change(job + " --list " + list, 0);
    door.field().clear();
    door.field().add(Gen2Tag.of(Chip.MONZA_4QT, 3).leaveAfterWords(4));
    change(job + " --oid nid --list " + list, 1);
    change("ledger retire " + Served.ucode(2) + " --yes --reason torn", 0);
  }

  /** Leaves items present, an alarm standing, an event set aside and others not yet delivered. */
  void writeJournal() throws IOException {
    wms.answer(it -> WebhookReceiver.Reply.of(it.body().contains("\"moved\"") ? 422 : 204, ""));
    try (Run run = serve("2s");
        EventClient events = new EventClient(run.firstLine(), "0")) {
      Api api = new Api(run.firstLine(), HttpClient.newHttpClient());
      events.next("retired");
      Gen2Tag box = Served.bearing(1);
      Gen2Tag visitor = Served.bearing(7);
      door.field(2).add(box, -70);
      door.field(2).add(visitor);
      events.next("arrived");
      events.next("arrived");
      door.field(1).add(box, -45);
      events.next("moved");
      await().until(() -> api.get("outputs/wms/set-aside").items().size() == 1);
      wms.stop();
      door.field(2).remove(visitor);
      events.next("departed");
      radio
          .field()
          .add(BleDevice.of(BleDevice.Kind.ONSEMI_V5, 2).with(BleDevice.Measure.TEMPERATURE, 9.25));
      events.next("threshold");
    }
  }

  /** Returns all that the commands and the API show of the two files, and then adds to both. */
  JsonObject open() throws IOException {
    JsonObject shown = new JsonObject();
    for (String view : List.of("list", "export", "history", "lists", "ranges", "audit")) {
      Run run = command("ledger " + view + " --format jsonl");
      assertThat(run.out()).as(run.err()).isNotEmpty();
      shown.put("ledger " + view, new JsonArray(run.out().lines().map(JsonObject::new).toList()));
    }
    try (Run run = serve("1d");
        EventClient events = new EventClient(run.firstLine(), "0")) {
      Api api = new Api(run.firstLine(), HttpClient.newHttpClient());
      shown.put("items", new JsonArray(api.get("items").items()));
      shown.put("set aside", new JsonArray(api.get("outputs/wms/set-aside").items()));
      shown.put("alarms", api.get("sensors").items().get(0).getJsonObject("alarms"));
      List<JsonObject> kept = new ArrayList<>();
      do {
        kept.add(events.next());
      } while (!kept.get(kept.size() - 1).getString("type").equals("threshold"));
      shown.put("events", new JsonArray(kept));

      change("ledger retire " + Served.ucode(1) + " --yes --reason later", 0);
      JsonObject next = events.next();
      while (next.getString("type").startsWith("reader-")) {
        next = events.next();
      }
      assertThat(next.getString("detail")).as("no old step is told again").isEqualTo("later");
      String last = next.getString("id");
      await().until(() -> wms.ids().contains(last));
      List<String> owed =
          kept.stream().map(it -> it.getString("id")).filter(wms.ids()::contains).toList();
      return shown.put("owed to the output", new JsonArray(owed));
    }
  }

  @Override
  public void close() {
    wms.close();
    radio.close();
    door.close();
  }
}
