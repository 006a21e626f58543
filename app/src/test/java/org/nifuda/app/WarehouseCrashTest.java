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
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.testsupport.EpcisRepository;
import org.nifuda.testsupport.Kafka;
import org.nifuda.testsupport.Mosquitto;
import org.nifuda.testsupport.WebhookReceiver;

/** A service in a process of its own, with all five outputs on real receivers. */
class WarehouseCrashTest {
  private static final int KILLS = 20;
  private static final int ITEMS = 150;

  @TempDir Path folder;

  private final Random random = new Random(6);
  private final Set<String> streamed = new HashSet<>();

  private interface Action {
    void run() throws Exception;
  }

  private Process start() throws IOException {
    return Run.java(
            "-Djava.io.tmpdir=" + folder,
            Main.class.getName(),
            "serve",
            folder.resolve("site.yaml").toString())
        .redirectError(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
        .start();
  }

  @Test
  @Timeout(480)
  void everyJournalledEventReachesEveryOutputThroughTwentyKillsAndEachReceiversRestart()
      throws Exception {
    try (Kafka kafka = Kafka.launch("events");
        Mosquitto mqtt = Mosquitto.launch();
        WebhookReceiver webhook = WebhookReceiver.launch();
        EpcisRepository epcis = EpcisRepository.launch();
        LlrpEmulator reader = LlrpEmulator.start()) {
      Files.writeString(
          folder.resolve("site.yaml"),
          """
          http: {port: 0}
          presence: {departAfter: 400ms, moveAfter: 20ms, arriveAfter: 0s}
          readers: [{name: hall, address: '%s', zones: {1: inside, 2: outside}}]
          outputs:
          - {type: webhook, url: '%s'}
          - {type: mqtt, url: '%s', topic: events}
          - {type: kafka, brokers: '%s', topic: events}
          - {type: epcis, url: '%s'}
          - {type: file, path: events.jsonl}
          """
              .formatted(
                  reader.address(), webhook.url(), mqtt.url(), kafka.brokers(), epcis.url()));
      Map<Integer, Action> outages =
          Map.of(
              2,
              webhook::stop,
              4,
              webhook::start,
              5,
              mqtt::stop,
              7,
              mqtt::start,
              8,
              kafka::stop,
              11,
              kafka::start,
              12,
              epcis::stop,
              14,
              epcis::start);
      List<Gen2Tag> tags = IntStream.rangeClosed(1, ITEMS).mapToObj(WarehouseTest::item).toList();
      for (int kill = 0; kill < KILLS; kill++) {
        runUntilKilled(reader, tags, outages.getOrDefault(kill, () -> {}));
      }
      List<JsonObject> journal = drain(reader);

      assertThat(journal)
          .extracting(it -> it.getString("id"))
          .as("nothing is shown before it is durable")
          .containsAll(streamed);
      assertOneStoryEach(journal);
      assertGot(
          journal,
          webhook.requests().stream()
              .flatMap(it -> new JsonArray(it.body()).stream().map(Object::toString))
              .toList());
      await().untilAsserted(() -> assertGot(journal, mqtt.payloads("events")));
      assertGot(journal, kafka.messages("events").stream().map(Kafka.Message::value).toList());
      assertGot(journal, Files.readAllLines(folder.resolve("events.jsonl")));
      assertThat(new HashSet<>(epcis.ids()))
          .isEqualTo(
              journal.stream()
                  .filter(it -> it.containsKey("ucode"))
                  .map(it -> it.getString("id"))
                  .collect(Collectors.toSet()));
    }
  }

  /** Moves items about, and kills the service in the middle of their events. */
  private void runUntilKilled(LlrpEmulator reader, List<Gen2Tag> tags, Action outage)
      throws Exception {
    Process service = start();
    try (EventClient events = new EventClient(service.inputReader().readLine(), null)) {
      int count = 20 + random.nextInt(300);
      for (int seen = 0; seen < count; seen++) {
        if (seen % 40 == 0) {
          shuffle(reader, tags);
        }
        if (seen == 10) {
          outage.run();
        }
        streamed.add(events.next().getString("id"));
      }
    } finally {
      service.destroyForcibly().waitFor();
    }
  }

  /** Puts each tag on the other side, or takes it away, so that each owes an event. */
  private void shuffle(LlrpEmulator reader, List<Gen2Tag> tags) {
    for (Gen2Tag tag : tags) {
      int place = reader.field(1).contains(tag) ? 1 : reader.field(2).contains(tag) ? 2 : 0;
      reader.field(1).remove(tag);
      reader.field(2).remove(tag);
      int next = (place + 1 + random.nextInt(2)) % 3;
      if (next > 0) {
        reader.field(next).add(tag);
      }
    }
  }

  /** Lets every item depart and every output catch up, and returns the journal. */
  private List<JsonObject> drain(LlrpEmulator reader) throws Exception {
    reader.field(1).clear();
    reader.field(2).clear();
    Process service = start();
    try {
      String url = service.inputReader().readLine();
      Api api = new Api(url, HttpClient.newHttpClient());
      api.awaitReader("hall", it -> it.getBoolean("listening"));
      await().until(() -> api.get("items?limit=1").items().isEmpty());
      await()
          .untilAsserted(
              () ->
                  assertThat(api.get("outputs").items())
                      .allMatch(it -> it.getLong("backlog") + it.getLong("setAside") == 0));
      long last = api.get("service").ok().getJsonObject("journal").getLong("sequence");
      List<JsonObject> journal = new ArrayList<>();
      try (EventClient events = new EventClient(url, "0")) {
        while (journal.size() < last) {
          journal.add(events.next());
        }
      }
      return journal;
    } finally {
      service.destroyForcibly().waitFor();
    }
  }

  private static void assertOneStoryEach(List<JsonObject> journal) {
    Map<String, String> zones = new HashMap<>();
    for (JsonObject event : journal) {
      String ucode = event.getString("ucode");
      switch (event.getString("type")) {
        case "arrived" -> assertThat(zones.put(ucode, event.getString("zone"))).isNull();
        case "moved" ->
            assertThat(zones.put(ucode, event.getString("zone")))
                .isEqualTo(event.getString("from"));
        case "departed" -> assertThat(zones.remove(ucode)).isEqualTo(event.getString("zone"));
        default -> assertThat(ucode).isNull();
      }
    }
    assertThat(zones).isEmpty();
    assertThat(journal).hasSizeGreaterThan(2000);
  }

  /**
   * With duplicates taken out by their id, a receiver has the journal's events, and each item's in
   * order.
   */
  private static void assertGot(List<JsonObject> journal, List<String> received) {
    Map<String, JsonObject> first = new LinkedHashMap<>();
    for (String text : received) {
      JsonObject event = new JsonObject(text);
      assertThat(first.computeIfAbsent(event.getString("id"), id -> event)).isEqualTo(event);
    }
    assertThat(byItem(first.values())).isEqualTo(byItem(journal));
  }

  private static Map<String, List<JsonObject>> byItem(Collection<JsonObject> events) {
    return events.stream().collect(Collectors.groupingBy(it -> it.getString("ucode", "")));
  }
}
