package org.nifuda.hub;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.Prerequisites;
import org.nifuda.warehouse.internal.output.hub.SightingJson;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;

/** The rule among sites, through the topology. Times are seconds, and {@code every} is 300. */
class FollowerTest {
  private static final Instant START = Instant.parse("2026-01-15T09:00:00Z");
  private static final Topics TOPICS = new Topics("in", "out");

  private static TopologyTestDriver driver;
  private static TestInputTopic<String, String> in;
  private static TestOutputTopic<String, String> out;
  private static long items;

  private final Ucode ucode = new Ucode(1, ++items);
  private long sequence;
  private Instant broker = START.plus(Duration.ofDays(30));

  @BeforeAll
  static void start(@TempDir Path folder) {
    driver =
        new TopologyTestDriver(
            Follower.topology(TOPICS, Replay.rule(4)),
            KafkaSettings.of(Map.of(), "127.0.0.1:1", "test", folder));
    in = driver.createInputTopic("in", new StringSerializer(), new StringSerializer());
    out = output("out");
  }

  private static TestOutputTopic<String, String> output(String topic) {
    return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer());
  }

  @AfterAll
  static void stop() {
    driver.close();
  }

  private String sighting(String place, Integer rssi, boolean gone, long time, Integer lastSeen) {
    String[] parts = place.split("/");
    return SightingJson.write(
        new SiteSighting(
            ucode,
            new SiteSighting.Place(parts[0], parts[1], "one", 1),
            rssi,
            gone,
            ++sequence,
            START.plusSeconds(time),
            lastSeen == null ? null : START.plusSeconds(lastSeen),
            300_000));
  }

  private String send(String sighting) {
    in.pipeInput(ucode.toString(), sighting, broker);
    return sighting;
  }

  private String heard(String place, int time) {
    return heard(place, time, -55);
  }

  private String heard(String place, int time, Integer rssi) {
    return send(sighting(place, rssi, false, time, time));
  }

  private String gone(String place, int lastSeen) {
    return send(sighting(place, -55, true, lastSeen + 30, lastSeen));
  }

  private void assertTold(String... events) {
    assertThat(out.readValuesToList())
        .map(JsonObject::new)
        .map(
            it ->
                "%s %s/%s %d"
                    .formatted(
                        it.getString("type"),
                        it.getString("site"),
                        it.getString("zone"),
                        Duration.between(START, it.getInstant("time")).toSeconds()))
        .containsExactly(events);
  }

  @Test
  void anItemThatLeavesOneSiteAndReachesAnotherIsOneHistory() {
    heard("osaka/shelf", 0);
    heard("osaka/shelf", 300);
    heard("osaka/dock", 400);
    gone("osaka/dock", 500);
    heard("tokyo/dock", 9000);
    assertTold(
        "arrived osaka/shelf 0",
        "moved osaka/dock 400",
        "departed osaka/dock 530",
        "arrived tokyo/dock 9000");
  }

  @Test
  void theManualsSightingGivesTheManualsEvent() throws IOException {
    List<String> examples =
        Pattern.compile("(?s)```json\n(.*?)```")
            .matcher(Files.readString(Prerequisites.projectRoot().resolve("docs/hub.md")))
            .results()
            .map(it -> it.group(1))
            .toList();
    JsonObject sighting = new JsonObject(examples.get(1));
    String key = sighting.getString("ucode");
    in.pipeInput(
        key,
        sighting
            .copy()
            .put("site", "osaka")
            .put("zone", "yard")
            .put("time", START)
            .put("lastSeen", START)
            .encode(),
        broker);
    in.pipeInput(key, examples.get(1), broker);

    assertThat(out.readKeyValuesToList())
        .hasSize(2)
        .last()
        .satisfies(
            it -> {
              assertThat(it.key).isEqualTo(key);
              assertThat(new JsonObject(it.value)).isEqualTo(new JsonObject(examples.get(0)));
            });
  }

  @Test
  void aSilentGatewayMakesNothingDepart() {
    heard("osaka/shelf", 0);
    driver.advanceWallClockTime(Duration.ofDays(30));
    assertTold("arrived osaka/shelf 0");
    heard("osaka/shelf", 2_000_000);
    assertTold();
  }

  @Test
  void aGatewayThatCatchesUpSendsNothingBack() {
    heard("osaka/shelf", 0);
    heard("tokyo/dock", 9000);
    assertTold("arrived osaka/shelf 0", "moved tokyo/dock 9000");
    heard("osaka/dock", 400, -30);
    gone("osaka/dock", 500);
    heard("nagoya/dock", 5000, -30);
    assertTold();
  }

  @Test
  void aLateSightingBringsNothingBackThatHasDeparted() {
    heard("tokyo/dock", 100);
    heard("osaka/dock", 0);
    gone("tokyo/dock", 110);
    heard("osaka/yard", 50);
    assertTold("arrived tokyo/dock 100", "departed tokyo/dock 140");
  }

  @Test
  void aDepartureAfterARestartIsNoNewsOfTheItem() {
    heard("osaka/shelf", 0);
    heard("tokyo/dock", 9000);
    send(sighting("osaka/shelf", -30, true, 20_000, null));
    send(sighting("nagoya/shelf", -30, true, 20_000, null));
    assertTold("arrived osaka/shelf 0", "moved tokyo/dock 9000");
    send(sighting("tokyo/dock", -55, true, 30_000, null));
    assertTold("departed tokyo/dock 30000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # While its site is taken to hear it at -55, another must lead by 8 dB.
          600 | -48 | false
          600 | -47 | true
          600 |     | true
          # Once that site is overdue, whatever is no stray will do.
          601 | -69 | true
          601 | -70 | false
          """)
  void anotherSiteGetsAnItemByTheGatewaysRule(int time, Integer rssi, boolean moves) {
    heard("osaka/dock", 0);
    assertTold("arrived osaka/dock 0");
    heard("kobe/dock", time, rssi);
    assertTold(moves ? new String[] {"moved kobe/dock " + time} : new String[0]);
  }

  @Test
  void aNeighboursCrossReadsMoveNothingEvenWhenTheItemsOwnSiteIsOffline() {
    heard("east/hall", 0);
    heard("west/hall", 1, -62);
    heard("east/hall", 300);
    heard("west/hall", 9000, -62);
    gone("west/hall", 9100);
    assertTold("arrived east/hall 0");
  }

  @Test
  void aSiteWhoseDepartureWasLostGetsTheItemBackFromOneThatIsOffline() {
    heard("osaka/shelf", 0);
    heard("tokyo/dock", 9000);
    heard("osaka/dock", 900_000);
    assertTold("arrived osaka/shelf 0", "moved tokyo/dock 9000", "moved osaka/dock 900000");
  }

  @Test
  void anItemCarriedToANeighbourMovesWithNoDeparture() {
    heard("east/hall", 0);
    heard("west/hall", 95, -70);
    gone("east/hall", 100);
    assertTold("arrived east/hall 0", "moved west/hall 100");
  }

  @Test
  void aVisitThatWaitedForTheOldSitesWordIsToldInOrder() {
    heard("osaka/dock", 0);
    heard("gate/lane", 100);
    gone("gate/lane", 105);
    assertTold("arrived osaka/dock 0");
    gone("osaka/dock", 10);
    assertTold("departed osaka/dock 40", "arrived gate/lane 100", "departed gate/lane 135");
  }

  @Test
  void sightingsThatComeAgainGiveNoEventAgain() {
    List<String> all =
        List.of(
            heard("osaka/shelf", 0),
            heard("osaka/dock", 10),
            gone("osaka/dock", 20),
            heard("osaka/yard", 90));
    assertThat(out.readValuesToList()).hasSize(4);
    all.forEach(this::send);
    assertTold();
  }

  @Test
  void aClockThatIsSetBackOrAJournalThatIsNewLosesNoEvent() {
    heard("osaka/shelf", 3600);
    heard("osaka/dock", 10);
    sequence = 0;
    gone("osaka/dock", 4000);
    assertTold("arrived osaka/shelf 3600", "moved osaka/dock 3600", "departed osaka/dock 4030");
  }

  @Test
  void aClockThatIsYearsAheadHoldsNoItem() {
    broker = START;
    heard("osaka/shelf", 100_000_000);
    broker = START.plusSeconds(9000);
    heard("tokyo/dock", 9000);
    assertTold("arrived osaka/shelf 0", "moved tokyo/dock 9000");
  }

  @Test
  void whatIsNoSightingIsSetAsideWithItsReasonAndTheRestGoesOn() {
    String good = sighting("osaka/dock", -55, false, 0, 0);
    send("{");
    send(null);
    send(good.replace("\"version\":1", "\"version\":2"));
    send(" ".repeat(1_000_000));
    in.pipeInput("other", good, broker);
    send(good);

    assertTold("arrived osaka/dock 0");
    List<TestRecord<String, String>> aside = output("in.set-aside").readRecordsToList();
    assertThat(aside)
        .map(
            it ->
                new String(it.headers().lastHeader("reason").value(), StandardCharsets.UTF_8)
                    .replaceFirst("in, partition 0, offset \\d+: ", ""))
        .containsExactly(
            "it is not a JSON object",
            "it has no value",
            "it has version 2, and this release reads 1; use a later hub",
            "it is longer than 4096 octets",
            "its key must be its ucode, as 32 upper-case digits");
    assertThat(aside.get(4).value()).isEqualTo(good);
  }
}
