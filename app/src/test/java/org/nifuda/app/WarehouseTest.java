package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.ReceivedMessage;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import org.nifuda.testsupport.EpcisRepository;
import org.nifuda.testsupport.WebhookReceiver;

/** The warehouse as an integrator meets it: a site file, emulated readers, and a webhook. */
class WarehouseTest {
  private static final String QUICK =
      "http: {port: 0}\npresence: {departAfter: 3s, moveAfter: 200ms, arriveAfter: 100ms}\n";

  @TempDir Path folder;

  static Gen2Tag item(int number) {
    return Gen2Tag.of(Chip.MONZA_4QT, number)
        .withUserMemory(
            TagType.ISO_18000_6_TYPE_C.encode(Ucode.parse(Served.ucode(number)), UcodeOid.UID));
  }

  private static String reader(String name, String address, String more) {
    return "- {name: " + name + ", address: '" + address + "', " + more + "}\n";
  }

  private static Api api(Run run) {
    return new Api(run.firstLine(), HttpClient.newHttpClient());
  }

  private static JsonObject output(Api api) {
    return api.get("outputs").items().get(0);
  }

  @Test
  void anItemsWayThroughADoorReachesTheStreamTheWebhookAndEveryRoute() throws IOException {
    try (LlrpEmulator door = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start();
        WebhookReceiver wms = WebhookReceiver.launch();
        Run run =
            Served.start(
                folder,
                Map.of(),
                QUICK
                    + "outputs: [{type: webhook, url: '"
                    + wms.url()
                    + "'}]\n"
                    + "sensors: [{name: probe, address: 'C0:00:00:00:00:01', zone: inside}]\n"
                    + "readers:\n"
                    + reader("door", door.address(), "zones: {1: inside, 2: outside}"));
        EventClient events = new EventClient(run.firstLine(), "0")) {
      Api api = api(run);
      wms.answer(
          request ->
              WebhookReceiver.Reply.of(
                  request.body().contains("moved") ? 422 : 204,
                  request.body().contains("moved") ? "no <such> move" : ""));
      Gen2Tag box = item(1);
      door.field(2).add(box);
      door.field(1).add(Gen2Tag.of(Chip.MONZA_4QT, 99));
      JsonObject arrived = events.next("arrived");
      assertThat(arrived.getMap())
          .containsEntry("ucode", Served.ucode(1))
          .containsEntry("zone", "outside")
          .containsEntry("reader", "door");
      door.field(1).add(box, -45);
      door.field(2).add(box, -70);
      JsonObject moved = events.next("moved");
      assertThat(moved.getMap())
          .containsEntry("from", "outside")
          .containsEntry("zone", "inside")
          .containsEntry("direction", "in");
      lookUp(api, run.firstLine());
      setAside(api, wms, moved);

      door.field(1).remove(box);
      door.field(2).remove(box);
      JsonObject departed = events.next("departed");
      await().until(() -> wms.ids().contains(departed.getString("id")));
      assertThat(api.get("items").items()).isEmpty();
      Run gone = Run.of("locate " + Served.ucode(1) + " --format csv --service " + run.firstLine());
      assertThat(gone.status()).isOne();
      assertThat(gone.column("status")).containsExactly("departed");
      resume(run.firstLine(), arrived, moved);
      assertThat(api.untried(true)).containsExactly("get /api/v1/events", "get /metrics");
    }
  }

  private static void lookUp(Api api, String url) {
    assertThat(api.get("items?zone=inside&search=0eff-fec0").items())
        .extracting(it -> it.getString("ucode"))
        .containsExactly(Served.ucode(1));
    assertThat(api.get("items?search=0e:ff:fe").items()).hasSize(1);
    assertThat(api.get("items?search=pump").items()).isEmpty();
    assertThat(api.get("items?search=EPC:0eff").items()).isEmpty();
    assertThat(api.get("items?zone=outside").items()).isEmpty();
    assertThat(api.get("items/urn:ucode:_" + Served.ucode(1)).ok().getMap())
        .containsEntry("zone", "inside")
        .containsKey("lastSeen");
    api.get("items/" + Served.ucode(2)).fails(404, "has not been seen");
    api.get("items/12").fails(400, "32");
    String history = "items/" + Served.ucode(1) + "/history?limit=1";
    JsonObject page = api.get(history).ok();
    assertThat(page.getJsonArray("items").getJsonObject(0).getString("type")).isEqualTo("moved");
    assertThat(api.get(history + "&after=" + page.getString("next")).ok().getMap())
        .doesNotContainKey("next");
    assertThat(api.get(history + "&type=arrived").items())
        .extracting(it -> it.getString("zone"))
        .containsExactly("outside");
    assertThat(api.get("history").items())
        .extracting(it -> it.getString("type"))
        .containsExactly("moved", "arrived", "reader-up");
    assertThat(api.get("zones").items())
        .extracting(it -> it.getString("name") + " " + it.getInteger("count"))
        .containsExactly("inside 1", "outside 0");
    assertThat(api.get("sensors").items()).hasSize(1);
    assertThat(api.get("sensors/probe/history").items()).isEmpty();
    api.awaitReader("door", it -> it.getInteger("withoutUcode") == 1 && it.getBoolean("listening"));
    assertThat(api.get("/metrics").response().body())
        .contains(
            "nifuda_items{zone=\"inside\"} 1.0",
            "nifuda_events_total 3.0",
            "nifuda_reads_total{antenna=\"2\",reader=\"door\"}",
            "jvm_memory_used_bytes")
        .doesNotContain("NaN");

    Run found =
        Run.of(Map.of("NIFUDA_SERVICE", url), "locate " + Served.ucode(1) + " --format csv");
    assertThat(found.status()).isZero();
    assertThat(found.column("zone")).containsExactly("inside");
    assertThat(
            Run.of("locate " + Served.ucode(1) + " --history --format csv --service " + url)
                .column("type"))
        .containsExactly("moved", "arrived");
    assertThat(
            Run.of("locate " + Served.ucode(2) + " --format csv --service " + url).column("status"))
        .containsExactly("unknown");
  }

  private static void setAside(Api api, WebhookReceiver wms, JsonObject moved) {
    await().until(() -> output(api).getInteger("setAside") == 1);
    assertThat(api.get("/health").ok().getJsonArray("unwell")).containsExactly("outputs");
    JsonObject refusal = api.get("outputs/webhook/set-aside").items().get(0);
    assertThat(refusal.getJsonObject("event")).isEqualTo(moved);
    assertThat(refusal.getString("detail")).contains("422", "no <such> move");
    api.post("outputs/webhook/discard", "").fails(400, "all=true");
    api.post("outputs/webhook/discard?sequence=999", "").fails(404, "999");
    wms.answer(request -> WebhookReceiver.Reply.of(204, ""));
    assertThat(
            api.post("outputs/webhook/resend?sequence=" + moved.getLong("sequence"), "")
                .ok()
                .getInteger("count"))
        .isOne();
    await().until(() -> output(api).getInteger("setAside") == 0);
    assertThat(wms.ids()).contains(moved.getString("id"));
    assertThat(api.post("outputs/webhook/discard?all=true", "").ok().getInteger("count")).isZero();
  }

  private static void resume(String url, JsonObject arrived, JsonObject moved) throws IOException {
    try (EventClient again = new EventClient(url, arrived.getString("id"));
        EventClient stranger = new EventClient(url, "00000000-0000-8000-8000-000000000002")) {
      assertThat(again.next()).isEqualTo(moved);
      assertThat(stranger.next().getString("type")).isEqualTo("gap");
      assertThat(stranger.next().getLong("sequence")).isOne();
    }
    assertThatThrownBy(() -> new EventClient(url, "yesterday")).hasMessageContaining("400");
  }

  @Test
  void eachReaderFailsAloneAndItsItemsWaitForIt() throws IOException {
    try (LlrpEmulator dock = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start();
        HfEmulator shelf = HfEmulator.builder(HfProfile.values()[0]).port(0).start();
        Run run =
            Served.start(
                folder,
                Map.of(),
                QUICK
                    + "readers:\n"
                    + reader("dock", dock.address(), "")
                    + reader("hf", shelf.address(), "zone: shelf"));
        EventClient events = new EventClient(run.firstLine(), "0")) {
      Octets record = TagType.ISO_18000_3_MODE_1.encode(Ucode.parse(Served.ucode(2)), UcodeOid.UID);
      shelf.field().add(HfTag.of(HfChip.ICODE_SLIX, 2).withDsfid(2).withUserMemory(record));
      assertThat(events.next("arrived").getString("zone")).isEqualTo("shelf");
      shelf.unplug();
      assertThat(events.next("reader-down").getString("reader")).isEqualTo("hf");
      shelf.field().clear();

      dock.field().add(item(1));
      assertThat(events.next("arrived").getString("zone")).isEqualTo("dock");
      dock.field().clear();
      assertThat(events.next("departed").getString("zone")).isEqualTo("dock");
      assertThat(api(run).get("items").items())
          .extracting(it -> it.getString("zone"))
          .containsExactly("shelf");
      shelf.plug();
      assertThat(events.next("reader-up").getString("reader")).isEqualTo("hf");
      assertThat(events.next("departed").getString("zone")).isEqualTo("shelf");
    }
  }

  @Test
  void aMarkerIsAnItemAndASensorsReadingsAndAlarmReachEpcis() throws IOException {
    try (HciEmulator radio = HciEmulator.builder().port(0).start();
        EpcisRepository epcis = EpcisRepository.launch();
        Run run =
            Served.start(
                folder,
                Map.of(),
                QUICK
                    + "outputs: [{type: epcis, url: '"
                    + epcis.url()
                    + "'}]\n"
                    + "sensors: [{name: probe, address: 'c0:00:00:00:00:02', ucode: '"
                    + Served.ucode(1)
                    + "', limits: {temperature: {max: 8}}}]\n"
                    + "readers:\n"
                    + reader("radio", radio.address(), "zone: fridge"));
        EventClient events = new EventClient(run.firstLine(), "0")) {
      BleDevice marker =
          BleDevice.marker(1, Ucode.parse(Served.ucode(1))).withInterval(Duration.ofMillis(80));
      BleDevice probe =
          BleDevice.of(BleDevice.Kind.ONSEMI_V5, 2).with(BleDevice.Measure.TEMPERATURE, 4.5);
      radio.field().add(marker);
      assertThat(events.next("arrived").getMap())
          .containsEntry("ucode", Served.ucode(1))
          .containsEntry("zone", "fridge");
      marker.withLowBattery(true);
      assertThat(events.next().getString("type")).isEqualTo("low-battery");
      radio.field().add(probe);
      JsonObject reading = events.next();
      assertThat(reading.getMap())
          .containsEntry("sensor", "probe")
          .containsEntry("ucode", Served.ucode(1))
          .containsEntry("zone", "fridge");
      assertThat(reading.getJsonObject("readings").getDouble("temperature")).isEqualTo(4.5);
      probe.with(BleDevice.Measure.TEMPERATURE, 9.25);
      JsonObject alarm = events.next();
      assertThat(alarm.getMap()).containsEntry("type", "threshold").containsEntry("state", "above");
      radio.field().remove(marker);
      String departure = events.next("departed").getString("id");

      await().until(() -> epcis.ids().contains(departure));
      assertThat(epcis.ids()).contains(reading.getString("id"), alarm.getString("id"));
      assertThat(api(run).get("sensors").items().get(0).getJsonObject("alarms").getMap())
          .isEqualTo(Map.of("temperature", "above"));
      assertThat(api(run).get("sensors/probe/history?type=reading").items()).contains(reading);
    }
  }

  @Test
  void aChangedSiteFileIsTakenUpAndABrokenOneIsNot() throws IOException {
    try (LlrpEmulator dock = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start();
        LlrpEmulator shelf = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start();
        Run run =
            Served.start(
                folder, Map.of(), QUICK + "readers:\n" + reader("dock", dock.address(), ""))) {
      Api api = api(run);
      Path file = folder.resolve("site.yaml");
      String first = Files.readString(file);
      dock.field().add(item(1));
      shelf.field().add(item(2));
      await().until(() -> api.get("items").items().size() == 1);
      dock.clearReceived();

      Files.writeString(file, first + reader("shelf", shelf.address(), "zome: a"));
      assertThat(
              await()
                  .until(() -> api.get("service").ok().getString("siteProblem"), Objects::nonNull))
          .contains("line 5", "zone");
      assertThat(api.get("/health").ok().getJsonArray("unwell")).containsExactly("site");

      Files.writeString(
          file,
          first
              + reader("shelf", shelf.address(), "zone: a")
              + "outputs: [{type: file, path: out.jsonl}]");
      await()
          .ignoreExceptions()
          .until(() -> Files.readString(folder.resolve("out.jsonl")).contains(Served.ucode(2)));
      assertThat(api.get("service").ok().getMap()).doesNotContainKey("siteProblem");

      Files.writeString(file, first.replace("port: 0", "port: 1"));
      await().until(() -> !shelf.isConnected() && api.get("readers").items().size() == 1);
      await()
          .until(() -> api.get("service").ok().getString("siteProblem", "").contains("next start"));
      assertThat(dock.received())
          .extracting(ReceivedMessage::name)
          .doesNotContain("GET_READER_CAPABILITIES", "CLOSE_CONNECTION");
    }
  }

  @Test
  void whatIsCommissionedHereOrByTheCommandIsToldOnceAcrossARestart() throws IOException {
    try (LlrpEmulator desk = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start()) {
      String site =
          QUICK + "ledger: ledger.db\nreaders:\n" + reader("desk", desk.address(), "zone: bench");
      desk.field().add(Gen2Tag.of(Chip.MONZA_4QT, 1));
      try (Run run = Served.start(folder, Map.of(), site);
          EventClient events = new EventClient(run.firstLine(), "0")) {
        Api api = api(run);
        api.awaitReader("desk", it -> it.getInteger("withoutUcode") == 1);
        api.post("readers/desk/job", Served.RANGE_JOB).ok();
        assertThat(events.next("commissioned").getMap())
            .containsEntry("ucode", Served.ucode(1))
            .containsEntry("reader", "desk")
            .containsEntry("zone", "bench");
        api.post("readers/desk/stop", "").ok();
        assertThat(events.next("arrived").getString("ucode")).isEqualTo(Served.ucode(1));
      }
      assertThat(
              Run.of(
                      "ledger retire "
                          + Served.ucode(1)
                          + " --yes --reason torn --ledger "
                          + folder.resolve("ledger.db"))
                  .status())
          .isZero();
      try (Run run = Served.start(folder, Map.of(), site);
          EventClient events = new EventClient(run.firstLine(), "0")) {
        assertThat(events.next("retired").getString("detail")).isEqualTo("torn");
        assertThat(api(run).get("items/" + Served.ucode(1) + "/history").items())
            .extracting(it -> it.getString("type"))
            .containsExactly("retired", "arrived", "commissioned");
      }
    }
  }

  @Test
  void locateSaysWhatStandsInItsWay() throws IOException {
    String locate = "locate " + Served.ucode(1) + " --service ";
    try (Served site = new Served(folder, Served.TOKENS, "http: {port: 0}", "");
        WebhookReceiver other = WebhookReceiver.launch()) {
      Run.of(locate + site.url).assertFails(2, "NIFUDA_READ_TOKEN");
      assertThat(Run.of(Served.TOKENS, locate + site.url + "/#/dashboard").out())
          .contains("unknown");
      Run.of(locate + "ftp://127.0.0.1").assertFails(2, "a URL such as");
      Run.of(locate + other.url()).assertFails(3, "is not Nifuda");
      other.stop();
      Run.of(locate + other.url()).assertFails(3, "no service answers");
    }
  }
}
