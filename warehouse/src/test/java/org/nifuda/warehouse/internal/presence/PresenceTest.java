package org.nifuda.warehouse.internal.presence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.settings.PresenceSettings;

/** Each test is a story in steps of 100 ms, in which every reader listens unless it is down. */
class PresenceTest {
  private static final Subject ITEM = Subject.of(new Ucode(0, 1));
  private static final int STEP = 100;

  private final ReadPoint dock = new ReadPoint("one", 1, "dock", 0);
  private final ReadPoint dockToo = new ReadPoint("three", 1, "dock", 0);
  private final ReadPoint shelf = new ReadPoint("two", 1, "shelf", 0);
  private final ReadPoint yard = new ReadPoint("two", 2, "yard", 0);
  private final Set<ReadPoint> down = new HashSet<>();
  private final List<String> told = new ArrayList<>();
  private final Presence presence = new Presence(Rule.of(PresenceSettings.USUAL, 3), this::tell);
  private Random noise;
  private long interval;
  private long now;

  private void tell(Change change) {
    told.add(change.kind().name().toLowerCase(Locale.ROOT) + " " + change.at().zone());
  }

  private void pass(double seconds, Map<ReadPoint, Integer> levels) {
    for (long end = now + (long) (seconds * 1000); now < end; ) {
      now += STEP;
      for (ReadPoint point : List.of(shelf, dock, dockToo, yard)) {
        if (!down.contains(point)) {
          point.listenedFor(STEP, now);
          if (levels.containsKey(point) && (noise == null || noise.nextDouble() > 0.3)) {
            int rssi =
                levels.get(point)
                    + (noise == null ? 0 : (int) Math.round(6 * noise.nextGaussian()));
            presence.see(ITEM, point, rssi, interval, now);
          }
        }
      }
      presence.advance(now);
    }
  }

  @Test
  void anItemArrivesOnceMovesOnceAndDepartsOnTime() {
    pass(60, Map.of(dock, -50));
    pass(60, Map.of(shelf, -50));
    pass(29.9, Map.of());
    assertThat(told).containsExactly("arrived dock", "moved shelf");
    pass(1.2, Map.of());
    assertThat(told).endsWith("departed shelf").hasSize(3);
    assertThat(presence.find(ITEM)).isEmpty();
  }

  @Test
  void aCrossReadThatComesFirstIsNotTheArrival() {
    pass(0.2, Map.of(shelf, -70));
    pass(20, Map.of(shelf, -70, dock, -50));
    assertThat(told).containsExactly("arrived dock");
  }

  @Test
  void oneReadIsEnoughToArrive() {
    pass(0.1, Map.of(dock, -50));
    pass(40, Map.of());
    assertThat(told).containsExactly("arrived dock", "departed dock");
  }

  @Test
  void aSiteWithOneZoneAndAReaderWithNoSignalLevelDoNotWait() {
    new Presence(Rule.of(PresenceSettings.USUAL, 1), this::tell).see(ITEM, dock, -50, 0, 0);
    presence.see(ITEM, shelf, null, 0, 0);
    assertThat(told).containsExactly("arrived dock", "arrived shelf");
  }

  @Test
  void anItemMidwayBetweenTwoAntennasStaysPutForAnHour() {
    noise = new Random(1);
    pass(3600, Map.of(dock, -60, shelf, -60));
    assertThat(told).hasSize(1);
  }

  @Test
  void aLeadMustBeLargeEnoughAndMustLast() {
    pass(10, Map.of(dock, -60, shelf, -70));
    pass(600, Map.of(dock, -60, shelf, -56));
    pass(0.8, Map.of(dock, -60, shelf, -30));
    pass(10, Map.of(dock, -60, shelf, -70));
    assertThat(told).containsExactly("arrived dock");
    pass(2.5, Map.of(dock, -60, shelf, -50));
    assertThat(told).containsExactly("arrived dock", "moved shelf");
  }

  @Test
  void somethingThatStandsInTheWayIsNoMove() {
    pass(10, Map.of(dock, -50, shelf, -65));
    pass(10, Map.of(shelf, -65));
    pass(10, Map.of(dock, -50, shelf, -65));
    assertThat(told).containsExactly("arrived dock");
  }

  @Test
  void aZoneThatAloneStillHearsItGetsItRatherThanADeparture() {
    pass(10, Map.of(dock, -50, shelf, -75));
    pass(100, Map.of(shelf, -75));
    assertThat(told).containsExactly("arrived dock", "moved shelf");
  }

  @Test
  void anItemThatIsCarriedThroughADoorInTwoSecondsPassesBothSides() {
    pass(10, Map.of(shelf, -50));
    pass(1, Map.of());
    pass(1, Map.of(dock, -50, yard, -62));
    pass(1, Map.of(dock, -62, yard, -50));
    pass(60, Map.of());
    assertThat(told).containsExactly("arrived shelf", "moved dock", "moved yard", "departed yard");
  }

  @Test
  void anItemThatLeavesIsNotMovedByItsLastCrossReads() {
    pass(10, Map.of(dock, -50, shelf, -62));
    pass(0.3, Map.of(shelf, -62));
    pass(60, Map.of());
    assertThat(told).containsExactly("arrived dock", "departed dock");
  }

  @Test
  void anItemNeitherDepartsNorGoesNextDoorWhileItsReaderIsDown() {
    pass(10, Map.of(dock, -50, shelf, -62));
    down.add(dock);
    pass(3600, Map.of(shelf, -62));
    pass(3600, Map.of());
    assertThat(told).containsExactly("arrived dock");
    down.clear();
    pass(31, Map.of());
    assertThat(told).containsExactly("arrived dock", "departed dock");
  }

  @Test
  void anItemBetweenTwoAntennasStaysWhenItsOwnIsDown() {
    pass(10, Map.of(dock, -58, shelf, -60));
    down.add(dock);
    pass(600, Map.of(shelf, -60));
    assertThat(told).containsExactly("arrived dock");
  }

  @Test
  void afterAnOutageOfBothANeighbourThatIsBackFirstDoesNotTakeIt() {
    pass(10, Map.of(dock, -50, shelf, -62));
    down.addAll(List.of(dock, shelf));
    pass(600, Map.of());
    down.remove(shelf);
    pass(60, Map.of(shelf, -62));
    down.clear();
    pass(60, Map.of(dock, -50, shelf, -62));
    assertThat(told).containsExactly("arrived dock");
  }

  @Test
  void itStillMovesToAZoneThatNewlyHearsIt() {
    pass(10, Map.of(dock, -50));
    down.add(dock);
    pass(60, Map.of(shelf, -80));
    assertThat(told).as("weak strays prove nothing").containsExactly("arrived dock");
    pass(8, Map.of(yard, -62));
    assertThat(told).containsExactly("arrived dock", "moved yard");
  }

  @Test
  void aReaderThatIsDownHoldsItsOwnZonesItemsAndNoOthers() {
    pass(10, Map.of(dock, -50, dockToo, -70, shelf, -70));
    down.addAll(List.of(dock, shelf));
    pass(10, Map.of(dockToo, -70));
    pass(600, Map.of());
    assertThat(told).containsExactly("arrived dock");
    down.remove(dock);
    pass(31, Map.of());
    assertThat(told).endsWith("departed dock");
  }

  @Test
  void anotherAntennaOfTheZoneTakesOverWithoutAMove() {
    pass(10, Map.of(dock, -50));
    pass(100, Map.of(dockToo, -70));
    assertThat(told).containsExactly("arrived dock", "handed_over dock");
  }

  @Test
  void afterARestartANeighbourThatIsUpFirstDoesNotTakeIt() {
    presence.restore(ITEM, dock, -50, 0, now);
    down.add(dock);
    pass(60, Map.of(shelf, -62));
    down.clear();
    pass(8, Map.of(shelf, -62));
    pass(60, Map.of(dock, -50, shelf, -62));
    assertThat(told).isEmpty();
  }

  @Test
  void anItemThatMovedDuringARestartIsMoved() {
    presence.restore(ITEM, dock, -50, 0, now);
    pass(6, Map.of(yard, -52));
    assertThat(told).containsExactly("moved yard");
  }

  @Test
  void aMarkerThatSendsSeldomDepartsAfterTenOfItsIntervals() {
    interval = 10_240;
    for (int packet = 0; packet < 5; packet++) {
      pass(0.1, Map.of(dock, -70));
      pass(100, Map.of());
    }
    assertThat(told).containsExactly("arrived dock");
    pass(4, Map.of());
    assertThat(told).containsExactly("arrived dock", "departed dock");
  }

  @Property(seed = "6", tries = 200)
  void whateverIsHeardTheChangesMakeOneStory(@ForAll @LongRange long seed) {
    Random random = new Random(seed);
    List<Change> changes = new ArrayList<>();
    Presence any = new Presence(Rule.of(PresenceSettings.USUAL, 3), changes::add);
    List<ReadPoint> points = List.of(dock, dockToo, shelf, yard);
    long time = 0;
    for (int step = 0; step < 600; step++) {
      int millis = step >= 500 ? 1000 : random.nextInt(random.nextInt(40) == 0 ? 40_000 : 300);
      time += millis;
      for (ReadPoint point : points) {
        if (step >= 500 || random.nextInt(5) > 0) {
          point.listenedFor(millis, time);
        }
      }
      if (step < 500) {
        any.see(
            ITEM,
            points.get(random.nextInt(4)),
            random.nextInt(9) == 0 ? null : random.nextInt(-128, 128),
            0,
            time);
      }
      any.advance(time);
    }
    String zone = null;
    for (Change change : changes) {
      switch (change.kind()) {
        case ARRIVED -> assertThat(zone).isNull();
        case MOVED ->
            assertThat(change.from().zone()).isEqualTo(zone).isNotEqualTo(change.at().zone());
        default -> assertThat(change.at().zone()).isEqualTo(zone);
      }
      zone = change.kind() == Change.Kind.DEPARTED ? null : change.at().zone();
    }
    assertThat(changes).isNotEmpty();
    assertThat(zone).as("it departs in the end").isNull();
  }

  @Test
  void aLargeSiteIsReviewedInPartsAndNoItemIsLeftOut() {
    List<Change> told = new ArrayList<>();
    Presence large = new Presence(Rule.of(PresenceSettings.USUAL, 3), told::add);
    ReadPoint point = new ReadPoint("r", 1, "hall", 0);
    for (int n = 0; n < 30_000; n++) {
      large.see(Subject.of(new Ucode(1, n)), point, -50, 0, 0);
    }

    int most = 0;
    for (long time = 50; time < 60_000; time += 50) {
      int before = told.size();
      point.listenedFor(50, time);
      large.advance(time);
      most = Math.max(most, told.size() - before);
    }

    assertThat(most).isEqualTo(5000);
    assertThat(told.stream().collect(Collectors.groupingBy(Change::kind, Collectors.counting())))
        .isEqualTo(Map.of(Change.Kind.ARRIVED, 30_000L, Change.Kind.DEPARTED, 30_000L));
  }

  @Test
  void anItemThatPassesWhileArrivalsAreHeldIsToldOfAfterwards() {
    List<Change> told = new ArrayList<>();
    Presence site = new Presence(Rule.of(PresenceSettings.USUAL, 1), told::add);
    ReadPoint point = new ReadPoint("r", 1, "hall", 0);
    Subject passer = Subject.of(new Ucode(7, 7));
    site.see(ITEM, point, -50, 0, 0);

    site.holdArrivals(true);
    site.see(passer, point, -50, 0, 0);
    for (long time = 50; time < 80_000; time += 50) {
      site.holdArrivals(time < 40_000);
      point.listenedFor(50, time);
      site.advance(time);
    }

    assertThat(told)
        .extracting(Change::kind, Change::subject)
        .containsExactly(
            tuple(Change.Kind.ARRIVED, ITEM),
            tuple(Change.Kind.DEPARTED, ITEM),
            tuple(Change.Kind.ARRIVED, passer),
            tuple(Change.Kind.DEPARTED, passer));
  }
}
