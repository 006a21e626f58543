package org.nifuda.hub;

import static org.awaitility.Awaitility.await;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.Kafka;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.hub.HubDestination;
import org.nifuda.warehouse.internal.output.hub.SightingJson;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;
import org.nifuda.warehouse.internal.output.kafka.KafkaLink;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;
import org.nifuda.warehouse.internal.tracking.Time;

/** Measures what docs/hub.md sizes by. Its name keeps it out of the usual run of tests. */
@Timeout(3600)
class Costs {
  private static final int ITEMS = Integer.getInteger("items", 1_000_000);
  private static final int SITES = 20;
  private static final String SIGHTINGS = HubDestination.USUAL_TOPIC;
  private static final String CHANGELOG = "nifuda-hub-" + Follower.STORE + "-changelog";

  @TempDir Path folder;
  private long sent;

  private static KafkaDestination topic(Kafka kafka) {
    return new KafkaDestination(List.of(kafka.brokers()), SIGHTINGS, Map.of());
  }

  @Test
  void hub() throws Exception {
    try (Kafka kafka = Kafka.launch();
        Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.brokers()));
        KafkaLink link = new KafkaLink(topic(kafka))) {
      ProcessHandle broker = ProcessHandle.current().children().findFirst().orElseThrow();
      try (Program hub =
          Program.hub(folder, List.of(), kafka.brokers(), "", "--create-topics", "3")) {
        await().until(() -> hub.partitions() == 3);
        System.out.printf(
            "%,d items; for each sighting:%n%-10s %7s %10s %9s %10s %6s%n",
            ITEMS, "", "hub us", "broker us", "sighting", "changelog", "event");
        for (String pass : List.of("arrive", "stay", "stay", "move", "depart", "arrive")) {
          List<Double> before = totals(admin, hub.process().toHandle(), broker);
          publish(link, pass);
          await()
              .atMost(Duration.ofMinutes(20))
              .until(() -> hub.partitions() > 0 && committed(admin) == sent);
          List<Double> after = totals(admin, hub.process().toHandle(), broker);
          System.out.printf("%-10s", pass);
          System.out.printf(
              " %7.1f %10.1f %9.0f %10.0f %6.0f%n",
              IntStream.range(0, after.size())
                  .mapToObj(it -> (after.get(it) - before.get(it)) / ITEMS)
                  .toArray());
        }
        hub.process().destroy();
        hub.process().waitFor();
        try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
          System.out.printf(
              "RocksDB: %d octets an item%n",
              files.mapToLong(it -> it.toFile().length()).sum() / ITEMS);
        }
      }
    }
  }

  /**
   * Sends a sighting of each item, in no order of ucodes. After a departure it is at the next site.
   */
  private void publish(KafkaLink link, String pass) throws Exception {
    Random ucodes = new Random(8);
    long round = sent / ITEMS;
    List<SiteSighting> batch = new ArrayList<>();
    for (int item = 0; item < ITEMS; item++) {
      Instant now = Instant.now();
      SiteSighting.Place place =
          new SiteSighting.Place(
              "site-%03d".formatted((item + (round == 5 ? 1 : 0)) % SITES),
              round < 3 ? "aisle-" + (10 + item % 50) : "dock-out",
              "reader-" + (10 + item % 50),
              1 + item % 4);
      batch.add(
          new SiteSighting(
              new Ucode(0x00001C0000000000L, ucodes.nextLong()),
              place,
              -40 - item % 30,
              pass.equals("depart"),
              ++sent,
              now,
              now,
              HubDestination.USUAL_EVERY.toMillis()));
      if (batch.size() == KafkaLink.BATCH || item == ITEMS - 1) {
        link.send(batch, it -> it.ucode().toString(), SightingJson::write);
        batch.clear();
      }
    }
  }

  private static long committed(Admin admin) throws Exception {
    return admin
        .listConsumerGroupOffsets("nifuda-hub")
        .partitionsToOffsetAndMetadata()
        .get()
        .values()
        .stream()
        .mapToLong(OffsetAndMetadata::offset)
        .sum();
  }

  private static List<Double> totals(Admin admin, ProcessHandle hub, ProcessHandle broker)
      throws Exception {
    Map<String, Double> octets = new HashMap<>();
    admin
        .describeLogDirs(List.of(1))
        .allDescriptions()
        .get()
        .get(1)
        .values()
        .forEach(
            it ->
                it.replicaInfos()
                    .forEach(
                        (partition, log) ->
                            octets.merge(partition.topic(), (double) log.size(), Double::sum)));
    return List.of(
        micros(hub),
        micros(broker),
        octets.get(SIGHTINGS),
        octets.get(CHANGELOG),
        octets.get(Topics.USUAL_EVENTS));
  }

  private static double micros(ProcessHandle process) {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e3;
  }

  /**
   * The roll call of a real warehouse, by the CPU time of the output's and the producer's threads.
   */
  @Test
  void gateway() throws Exception {
    int items = ITEMS / 10;
    try (Kafka kafka = Kafka.launch(SIGHTINGS);
        Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.brokers()));
        Warehouse warehouse =
            Warehouse.open(
                folder.resolve("journal.db"),
                new WarehouseSettings(
                    PresenceSettings.USUAL,
                    List.of(),
                    JournalSettings.USUAL,
                    List.of(
                        new OutputSettings(
                            "hub",
                            Set.of(EventType.values()),
                            new HubDestination(topic(kafka), "site-001", Duration.ofSeconds(10)))),
                    List.of()),
                Map.of("reader-10", Zones.of("aisle-10")),
                Time.SYSTEM)) {
      TagId id = new TagId(Octets.parse("3000"), null, null, false);
      List<TagRead> reads =
          IntStream.range(0, items)
              .mapToObj(it -> new TagRead(id, new Ucode(1, it), false, 1, -50, 1, null))
              .toList();
      double[] micros = new double[2];
      long[] stored = new long[2];
      for (int i = 0; i < 2; i++) {
        long wanted = (3L + 3 * i) * items;
        await()
            .atMost(Duration.ofMinutes(10))
            .pollInterval(Duration.ofSeconds(1))
            .until(
                () -> {
                  warehouse.tracker().heard("reader-10", reads);
                  return stored(admin) >= wanted;
                });
        micros[i] = outputMicros();
        stored[i] = stored(admin);
      }
      System.out.printf(
          "gateway with %,d items: %.1f us a sighting%n",
          items, (micros[1] - micros[0]) / (stored[1] - stored[0]));
    }
  }

  private static long stored(Admin admin) throws Exception {
    return admin
        .listOffsets(
            IntStream.range(0, 3)
                .boxed()
                .collect(
                    Collectors.toMap(
                        it -> new TopicPartition(SIGHTINGS, it), it -> OffsetSpec.latest())))
        .all()
        .get()
        .values()
        .stream()
        .mapToLong(it -> it.offset())
        .sum();
  }

  private static double outputMicros() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Stream.of(threads.dumpAllThreads(false, false))
            .filter(it -> it.getThreadName().matches("nifuda-output.*|kafka-producer.*"))
            .mapToLong(it -> threads.getThreadCpuTime(it.getThreadId()))
            .sum()
        / 1e3;
  }
}
