package org.nifuda.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import org.nifuda.testsupport.Kafka;

/** Two gateways and two hubs, each a process, on a real broker. */
class ManySitesTest {
  private static final int ITEMS = 60;
  private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1");
  private static final String HASTY =
      """
      session.timeout.ms=6000
      heartbeat.interval.ms=300
      transaction.timeout.ms=9000
      """;

  @TempDir Path folder;
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final List<Gen2Tag> tags =
      IntStream.range(0, ITEMS)
          .mapToObj(
              it ->
                  Gen2Tag.of(Chip.MONZA_4QT, it + 1)
                      .withUserMemory(
                          TagType.ISO_18000_6_TYPE_C.encode(new Ucode(1, it), UcodeOid.UID)))
          .toList();
  private Kafka kafka;

  /** A topic as a consumer has had it so far. */
  private final class Tap {
    private final KafkaConsumer<String, String> consumer;
    private final List<JsonObject> got = new ArrayList<>();

    Tap(String topic, String isolation) {
      consumer =
          keep(
              new KafkaConsumer<>(
                  Map.of(
                      "bootstrap.servers",
                      kafka.brokers(),
                      "isolation.level",
                      isolation,
                      "auto.offset.reset",
                      "earliest"),
                  new StringDeserializer(),
                  new StringDeserializer()));
      consumer.assign(IntStream.range(0, 3).mapToObj(it -> new TopicPartition(topic, it)).toList());
    }

    List<JsonObject> read() {
      consumer.poll(Duration.ofMillis(20)).forEach(it -> got.add(new JsonObject(it.value())));
      return got;
    }

    void awaitEach(Predicate<JsonObject> wanted) {
      eventually(
          () ->
              assertThat(read().stream().filter(wanted).map(it -> it.getString("ucode")).distinct())
                  .hasSize(ITEMS));
    }

    void awaitEach(String event) {
      awaitEach(it -> words(it).equals(event));
    }
  }

  private <T extends AutoCloseable> T keep(T thing) {
    running.push(thing);
    return thing;
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable thing : running) {
      thing.close();
    }
  }

  private static void eventually(ThrowingRunnable check) {
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(check);
  }

  private static String words(JsonObject event) {
    return event.getString("type") + " " + event.getString("site") + "/" + event.getString("zone");
  }

  private Path site(String name, LlrpEmulator reader, String brokers) throws IOException {
    Path own = Files.createDirectories(folder.resolve(name));
    Files.writeString(
        own.resolve("site.yaml"),
        """
        http: {port: 0}
        presence: {departAfter: 3s, moveAfter: 20ms, arriveAfter: 0s}
        readers: [{name: hall, address: '%s', zones: {1: shelf, 2: dock}}]
        outputs:
          - {type: hub, site: %s, brokers: '%s', every: 2s}
          - {type: file, path: events.jsonl}
        """
            .formatted(reader.address(), name, brokers));
    return own;
  }

  private void awaitJournalled(String site, String type, int times) {
    Path file = folder.resolve(site).resolve("events.jsonl");
    eventually(
        () ->
            assertThat(file)
                .exists()
                .content()
                .matches(
                    it ->
                        it.lines().filter(line -> line.contains("\"" + type + "\"")).count()
                            >= (long) times * ITEMS));
  }

  /** Tag by tag, so that none is nowhere for long. */
  private void carry(LlrpEmulator reader, int from, int to, int rssi) {
    for (Gen2Tag tag : tags) {
      reader.field(from).remove(tag);
      reader.field(to).add(tag, rssi);
    }
  }

  @Test
  @Timeout(480)
  void aKilledHubAndAGatewayThatWasOfflineLeaveEachItemOneHistory() throws Exception {
    kafka = keep(Kafka.launch());
    assertTopicsAreAskedFor();
    LlrpEmulator osaka = keep(LlrpEmulator.start());
    LlrpEmulator tokyo = keep(LlrpEmulator.start());
    // It commits seldom, so that it dies with events written and not committed.
    Program doomed = hub("doomed", "commit.interval.ms=6000");
    Program survivor = hub("survivor", "commit.interval.ms=100");
    Program first = keep(Program.gateway(site("osaka", osaka, kafka.brokers())));
    keep(Program.gateway(site("tokyo", tokyo, kafka.brokers())));
    eventually(
        () ->
            assertThat(List.of(doomed.partitions(), survivor.partitions()))
                .containsExactlyInAnyOrder(1L, 2L));
    Tap sightings = new Tap("nifuda.sightings", "read_committed");
    Tap committed = new Tap("nifuda.history", "read_committed");
    Tap written = new Tap("nifuda.history", "read_uncommitted");

    osaka.field(1).addAll(tags);
    committed.awaitEach("arrived osaka/shelf");
    carry(osaka, 1, 2, -50);
    written.awaitEach("moved osaka/dock");
    doomed.close();

    // While the other hub takes over, Osaka loses the broker, and its items go on to Tokyo.
    ServerSocket nowhere = keep(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    site("osaka", osaka, "127.0.0.1:" + nowhere.getLocalPort());
    eventually(() -> assertThat(first.log()).contains("is taken up"));
    // So strong that only its age keeps this sighting from winning.
    carry(osaka, 2, 1, -30);
    awaitJournalled("osaka", "moved", 2);
    osaka.field(1).clear();
    awaitJournalled("osaka", "departed", 1);
    first.close();
    tokyo.field(2).addAll(tags);
    committed.awaitEach("moved tokyo/dock");
    assertThat(sightings.read()).noneMatch(it -> it.containsKey("gone"));

    // Osaka starts again, and sends its backlog. What Tokyo says next comes behind that.
    keep(Program.gateway(site("osaka", osaka, kafka.brokers())));
    sightings.awaitEach(it -> it.containsKey("gone"));
    // Only the roll call tells of a read that is older than the sighting.
    sightings.awaitEach(
        it ->
            it.getString("site").equals("tokyo")
                && !it.getString("time").equals(it.getString("lastSeen")));
    tokyo.field(2).clear();
    committed.awaitEach("departed tokyo/dock");
    written.awaitEach("departed tokyo/dock");

    assertOneHistoryEach(committed.read());
    assertThat(written.read())
        .as("the dead hub's open transaction was aborted, and made again the same")
        .hasSizeGreaterThan(committed.read().size())
        .hasSameElementsAs(committed.read());
    assertThat(survivor.partitions()).isEqualTo(3);
    survivor.process().destroy();
    assertThat(survivor.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
    assertThat(survivor.log()).doesNotContain("ERROR", "Exception", "nifuda-hub:");
  }

  private void assertTopicsAreAskedFor() {
    StringWriter err = new StringWriter();
    assertThat(Main.command().setErr(new PrintWriter(err)).execute("--brokers", kafka.brokers()))
        .isEqualTo(3);
    assertThat(err.toString()).contains("missing: nifuda.sightings, ", "--create-topics");
  }

  private Program hub(String name, String properties) throws IOException {
    return keep(
        Program.hub(
            folder.resolve(name),
            QUICK_START,
            kafka.brokers(),
            HASTY + properties,
            "--create-topics",
            "3"));
  }

  private static void assertOneHistoryEach(List<JsonObject> events) {
    assertThat(events).map(it -> it.getString("id")).doesNotHaveDuplicates();
    assertThat(events.stream().collect(Collectors.groupingBy(it -> it.getString("ucode"))).values())
        .hasSize(ITEMS)
        .allSatisfy(
            history -> {
              assertThat(history)
                  .map(it -> it.getLong("sequence") + " " + words(it))
                  .containsExactly(
                      "1 arrived osaka/shelf",
                      "2 moved osaka/dock",
                      "3 moved tokyo/dock",
                      "4 departed tokyo/dock");
              assertThat(history).map(it -> it.getString("time")).isSorted();
            });
  }
}
