package org.nifuda.warehouse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.warehouse.internal.Rig.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.reader.Broadcast;
import org.nifuda.reader.Quantity;
import org.nifuda.reader.TagRead;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.settings.Portal;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.Sensor;
import org.nifuda.warehouse.internal.settings.Zones;
import org.nifuda.warehouse.internal.tracking.Tracker;

class TrackingTest {
  private static final Map<String, List<TagRead>> NOTHING = Map.of("one", List.of());
  private static final Map<String, List<TagRead>> AT_DOCK = Map.of("one", List.of(read(1, 1, -50)));

  private Rig rig;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    rig = new Rig(folder);
  }

  @AfterEach
  void stop() throws IOException {
    rig.close();
  }

  @Test
  void aPortalsSidesGiveADirection() throws IOException {
    rig.zones.put("one", new Zones(Map.of(1, "hall", 2, "yard"), null));
    rig.portals = List.of(new Portal("door", "hall", "yard"));
    rig.start();
    for (int antenna : List.of(2, 1, 3, 2)) {
      rig.pass(5, Map.of("one", List.of(read(1, antenna, -50))));
    }
    assertThat(rig.story(Field.FROM, Field.ZONE, Field.PORTAL, Field.DIRECTION))
        .containsExactly("arrived yard", "moved yard hall door in", "moved hall yard door out");
    assertThat(rig.warehouse.journal().items().counts()).isEqualTo(Map.of("yard", 1L));
  }

  @Test
  void settingTheClockDepartsNothingAndOnlyLabelsEvents() throws IOException {
    rig.start().pass(1, AT_DOCK);
    rig.wall.set(Instant.parse("2031-01-01T00:00:00Z"));
    rig.pass(10, NOTHING);
    rig.wall.set(Instant.parse("2020-01-01T00:00:10Z"));
    assertThat(rig.story()).containsExactly("arrived");
    rig.pass(22, NOTHING);
    assertThat(rig.story(Field.LAST_SEEN))
        .containsExactly("arrived", "departed 2020-01-01T00:00:00.000Z");
  }

  @Test
  void aComputerThatSleptHasNotListened() throws IOException {
    rig.start().pass(1, AT_DOCK);
    rig.millis.addAndGet(3_600_000);
    rig.pass(20, NOTHING);
    assertThat(rig.story()).containsExactly("arrived");
  }

  @Test
  void aRestartTellsOnlyWhatHasChanged() throws IOException {
    rig.start().pass(1, Map.of("one", List.of(read(1, 1, -50), read(2, 1, -50))));
    rig.start().pass(600, Map.of());
    assertThat(rig.story()).containsExactly("arrived", "arrived");
    rig.pass(32, AT_DOCK);
    assertThat(rig.story()).containsExactly("arrived", "arrived", "departed");
    assertThat(rig.events().get(2).subject()).isEqualTo(Subject.of(Rig.ucode(2)));
    assertThat(rig.start().warehouse.journal().items().counts()).isEqualTo(Map.of("dock", 1L));
  }

  @Test
  void aRestartKnowsWhichReaderOfTheZoneHasTheItem() throws IOException {
    rig.zones.put("two", Zones.of("dock"));
    rig.start().pass(1, AT_DOCK);
    rig.pass(20, Map.of("one", List.of(), "two", List.of(read(1, 1, -50))));
    rig.start().pass(100, NOTHING);
    assertThat(rig.story()).containsExactly("arrived");
  }

  @Test
  void healthIsToldOnceAChangeAndAnUnpluggedAntennaKeepsItsItems() throws IOException {
    Tracker tracker = rig.start().warehouse.tracker();
    tracker.link("one", true, null);
    rig.pass(1, AT_DOCK);
    tracker.antenna("one", 1, false);
    rig.pass(100, NOTHING);
    tracker.link("one", false, "refused");
    tracker.link("one", false, "no route");
    rig.pass(100, Map.of());
    tracker.link("one", true, null);
    rig.pass(32, NOTHING);
    assertThat(rig.story(Field.DETAIL))
        .containsExactly(
            "reader-up",
            "arrived",
            "antenna-down",
            "reader-down refused",
            "reader-up",
            "antenna-up",
            "departed");
  }

  @Test
  void tagsWithNoUcodeAreCountedAndPassedOnIfAsked() throws IOException {
    TagRead unreadable = new TagRead(read(9, 1, -50).id(), null, true, 1, -50, 1, null);
    Map<String, List<TagRead>> twins =
        Map.of("one", List.of(read(-1, 1, -50), read(-2, 1, -50), unreadable));
    rig.start().pass(2, twins);
    assertThat(rig.story()).isEmpty();
    assertThat(rig.warehouse.tracker().readers().get("one").withoutUcode()).isEqualTo(2);
    rig.presence =
        new PresenceSettings(Duration.ZERO, Duration.ofSeconds(1), 4, Duration.ofSeconds(30), true);
    rig.reload();
    rig.pass(2, twins);
    rig.start().pass(40, twins);
    assertThat(rig.events())
        .extracting(it -> it.subject().key())
        .containsExactly("epc:3000:E2801105FFFFFFFFFFFFFFFF", "epc:3000:E2801105FFFFFFFFFFFFFFFE");
    rig.pass(32, NOTHING);
    assertThat(rig.warehouse.tracker().readers().get("one").withoutUcode()).isZero();
  }

  @Test
  void aRenamedReaderKeepsItsItemsARenamedZoneMovesThemAndARemovedOneLetsThemGo()
      throws IOException {
    rig.start().pass(1, AT_DOCK);
    rig.zones.put("first", rig.zones.remove("one"));
    rig.reload();
    rig.pass(100, Map.of());
    rig.pass(100, Map.of("first", List.of(read(1, 1, -50))));
    assertThat(rig.story()).containsExactly("arrived");
    rig.zones.put("first", Zones.of("bay"));
    rig.start().pass(100, Map.of());
    rig.pass(10, Map.of("first", List.of(read(1, 1, -50))));
    rig.zones.clear();
    rig.reload();
    rig.pass(32, Map.of());
    assertThat(rig.story(Field.ZONE)).containsExactly("arrived dock", "moved bay", "departed bay");
  }

  @Test
  void aMarkersLowBatteryIsToldOnceEvenIfItsBitComesAndGoes() throws IOException {
    rig.start();
    for (boolean low : List.of(false, true, false, true)) {
      rig.pass(5, marker(low));
    }
    rig.start().pass(5, marker(true));
    assertThat(rig.story(Field.ZONE)).containsExactly("arrived dock", "low-battery dock");
    rig.pass(3601, marker(false));
    rig.pass(1, marker(true));
    assertThat(rig.story()).containsExactly("arrived", "low-battery", "low-battery");
  }

  @Test
  void aRestartKnowsAMarkersInterval() throws IOException {
    rig.start()
        .pass(
            1,
            heard(
                Rig.ucode(1),
                new Broadcast("C0:00:00:00:00:01", Duration.ofMillis(10_240), false, Map.of())));
    rig.start().pass(100, NOTHING);
    assertThat(rig.story()).containsExactly("arrived");
    rig.pass(4, NOTHING);
    assertThat(rig.story()).containsExactly("arrived", "departed");
  }

  @Test
  void aFieldWhoseRoundOutlastsDepartAfterStaysPresentUntilItIsGone() throws IOException {
    rig.start();
    for (int round = 0; round < 4; round++) {
      if (round == 2) {
        rig.start();
      }
      for (int first = 1; first <= 2000; first += 5) {
        rig.pass(
            0.1,
            Map.of(
                "one", IntStream.range(first, first + 5).mapToObj(n -> read(n, 1, -50)).toList()));
      }
    }
    assertThat(rig.story()).hasSize(2000).containsOnly("arrived");
    rig.pass(32, NOTHING);
    assertThat(rig.story()).hasSize(4000);
  }

  @Test
  void aZoneIsNotCoveredWhileAnAntennaThatItNamesIsUnplugged() throws IOException {
    rig.zones.put("one", new Zones(Map.of(1, "hall"), "yard"));
    Tracker tracker = rig.start().warehouse.tracker();
    tracker.antenna("one", 1, false);
    tracker.antenna("one", 4, false);
    rig.pass(1, NOTHING);
    assertThat(tracker.readers().get("one").covers("hall")).isFalse();
    assertThat(tracker.readers().get("one").covers("yard")).isTrue();
  }

  private static Map<String, List<TagRead>> marker(boolean low) {
    return heard(
        Rig.ucode(1), new Broadcast("C0:00:00:00:00:01", Duration.ofMillis(640), low, Map.of()));
  }

  private static Map<String, List<TagRead>> heard(Ucode ucode, Broadcast broadcast) {
    return Map.of(
        "one", List.of(new TagRead(read(1, 0, -70).id(), ucode, false, 0, -70, 1, broadcast)));
  }

  private static Map<String, List<TagRead>> degrees(String value) {
    return heard(
        null,
        new Broadcast(
            "C0:00:00:00:00:02", null, null, Map.of(Quantity.TEMPERATURE, new BigDecimal(value))));
  }

  @Test
  void readingsAreThinnedAndALimitRaisesAnEventAtOnceButDoesNotFlap() throws IOException {
    Sensor.Limits cold = new Sensor.Limits(new BigDecimal(2), new BigDecimal(8));
    rig.sensors =
        List.of(
            new Sensor(
                "probe",
                "C0:00:00:00:00:02",
                null,
                "fridge",
                Duration.ofMinutes(1),
                Map.of(Quantity.TEMPERATURE, cold)));
    rig.start().pass(70, degrees("8.00"));
    for (String value : List.of("8.01", "7.99", "8.02", "7.9", "8.1")) {
      rig.pass(1, degrees(value));
    }
    assertThat(rig.story(Field.ZONE, Field.STATE))
        .containsExactly("reading fridge", "reading fridge", "threshold fridge above");
    assertThat(rig.events().get(2).readings())
        .isEqualTo(Map.of(Quantity.TEMPERATURE, new BigDecimal("8.01")));
    rig.start().pass(1, degrees("9"));
    rig.pass(61, degrees("5"));
    rig.pass(1, degrees("-1"));
    assertThat(rig.story(Field.STATE).stream().filter(it -> !it.equals("reading")))
        .containsExactly("threshold above", "threshold normal", "threshold below");
    assertThat(rig.warehouse.tracker().readers().get("one").withoutUcode()).isZero();
  }
}
