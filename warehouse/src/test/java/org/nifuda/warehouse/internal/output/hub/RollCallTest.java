package org.nifuda.warehouse.internal.output.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.output.Stock;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;
import org.nifuda.warehouse.internal.tracking.Time;

class RollCallTest {
  private static final int ITEMS = 120;

  private final AtomicLong millis = new AtomicLong();
  private final Time time =
      new Time(() -> Instant.ofEpochMilli(1_800_000_000_000L + millis.get()), millis::get);
  private final List<SiteSighting> sent = new ArrayList<>();
  private final RollCall call =
      new RollCall(
          new HubDestination(
              new KafkaDestination(List.of(), "a", Map.of()), "osaka", Duration.ofSeconds(60)),
          time,
          this::publish);
  private Warehouse warehouse;
  private boolean down;

  private void publish(List<SiteSighting> sightings) throws IOException {
    if (down) {
      throw new IOException("down");
    }
    sent.addAll(sightings);
  }

  @BeforeEach
  void fill(@TempDir Path folder) throws IOException {
    warehouse =
        Warehouse.open(
            folder.resolve("journal.db"),
            WarehouseSettings.USUAL,
            Map.of("one", Zones.of("dock")),
            time);
    hear(-50);
    await()
        .pollInterval(Duration.ofMillis(10))
        .until(() -> Map.of("dock", (long) ITEMS).equals(warehouse.journal().items().counts()));
  }

  @AfterEach
  void close() throws IOException {
    warehouse.close();
  }

  private void hear(int rssi) {
    TagId id = new TagId(Octets.parse("3000"), null, null, false);
    warehouse
        .tracker()
        .heard(
            "one",
            IntStream.range(0, ITEMS)
                .mapToObj(it -> new TagRead(id, new Ucode(1, it), false, 1, rssi, 1, null))
                .toList());
  }

  private void pass(int seconds, boolean listening, long unsent) throws Exception {
    for (int second = 0; second < seconds; second++) {
      millis.addAndGet(1000);
      if (listening) {
        hear(-60);
      }
      call.goOn(
          warehouse.journal().last() - unsent, new Stock(warehouse.journal(), warehouse.tracker()));
    }
  }

  @Test
  void eachItemIsToldOnceInEveryAtAnEvenPaceAsItIsHeardNow() throws Exception {
    pass(30, true, 0);
    assertThat(sent).hasSize(ITEMS / 2);
    pass(90, true, 0);

    assertThat(
            sent.stream()
                .collect(Collectors.groupingBy(SiteSighting::ucode, Collectors.counting()))
                .values())
        .hasSize(ITEMS)
        .containsOnly(2L);
    Instant now = time.wall().instant();
    assertThat(sent)
        .last()
        .isEqualTo(
            new SiteSighting(
                new Ucode(1, ITEMS - 1),
                new SiteSighting.Place("osaka", "dock", "one", 1),
                -60,
                false,
                ITEMS,
                now,
                now,
                60_000));
  }

  @Test
  void aReaderThatIsDownVouchesForNothing() throws Exception {
    pass(60, false, 0);
    assertThat(sent)
        .isNotEmpty()
        .extracting(SiteSighting::lastSeen)
        .containsOnly(Instant.ofEpochMilli(1_800_000_000_000L));
    sent.clear();
    pass(60, false, 0);
    assertThat(sent).isEmpty();
  }

  @Test
  void itOvertakesNoEvent() throws Exception {
    pass(60, true, 20);
    assertThat(sent).hasSize(ITEMS - 20).allMatch(it -> it.ucode().low() < ITEMS - 20);
  }

  @Test
  void afterAnOutageItGoesOnWhereItWasWithNoFlood() throws Exception {
    down = true;
    for (int i = 0; i < 100; i++) {
      assertThatThrownBy(() -> pass(1, true, 0)).hasMessage("down");
    }
    down = false;
    pass(1, true, 0);
    assertThat(sent).hasSize(11).first().extracting(SiteSighting::ucode).isEqualTo(new Ucode(1, 0));
  }
}
