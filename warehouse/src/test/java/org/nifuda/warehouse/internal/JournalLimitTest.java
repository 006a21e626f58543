package org.nifuda.warehouse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.warehouse.internal.Rig.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.reader.TagRead;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.journal.Recorder.State;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.JournalSettings.WhenFull;

class JournalLimitTest {
  private static final int OVER_A_MEGABYTE = 6000;

  private final Receiver live = new Receiver();
  private final Receiver dead = new Receiver();
  private Rig rig;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    rig = new Rig(folder);
    rig.journal = new JournalSettings(Duration.ofDays(1), 1_000_000, WhenFull.PAUSE);
    rig.outputs =
        List.of(
            live.named("live", EventType.JOURNAL_FULL, EventType.JOURNAL_OK, EventType.ARRIVED),
            dead.named("dead"));
    dead.down = true;
  }

  @AfterEach
  void stop() throws IOException {
    rig.close();
  }

  private void awaitState(State state) {
    eventually(() -> rig.warehouse.recorder().status().state() == state);
  }

  private long oldest() throws IOException {
    return rig.warehouse.journal().after(0, 1).stream().mapToLong(Entry::sequence).min().orElse(0);
  }

  private List<String> heardLive() {
    return live.taken.stream().map(it -> it.event().type().word()).toList();
  }

  @Test
  void anEventGoesOnlyWhenItIsOldAndEveryOutputHasIt() throws IOException {
    dead.down = false;
    rig.start().arrive(1, 10);
    eventually(() -> rig.output(1).backlog() == 0);
    dead.down = true;
    rig.arrive(11, 20);
    rig.wall.updateAndGet(it -> it.plus(Duration.ofHours(25)));
    rig.arrive(21, 30);
    eventually(() -> oldest() == 11);
    dead.down = false;
    eventually(() -> oldest() == 21);
    rig.wall.updateAndGet(it -> it.plus(Duration.ofHours(25)));
    eventually(() -> oldest() == 0);
    rig.start().arrive(31, 31);
    assertThat(oldest()).as("no sequence comes twice").isEqualTo(31);
  }

  @Test
  void atTheLimitDeliveredEventsGoEarly() throws IOException {
    rig.outputs = List.of();
    rig.start().arrive(1, OVER_A_MEGABYTE);
    awaitState(State.TRIMMING);
    eventually(() -> rig.warehouse.recorder().status().size() <= 1_000_000);
    assertThat(oldest()).isBetween(2L, OVER_A_MEGABYTE - 1000L);
    assertThat(rig.warehouse.recorder().hasRoom()).isTrue();
  }

  @Test
  void aFullJournalSaysSoLosesNothingAndMakesUpTheDifference() throws IOException {
    rig.start().pass(1, Map.of("one", List.of(Rig.read(1, 1, -50))));
    rig.arrive(1, OVER_A_MEGABYTE);
    awaitState(State.FULL);
    Map<String, List<TagRead>> another = Map.of("one", List.of(Rig.read(2, 1, -50)));
    rig.pass(100, another);
    rig.start();
    awaitState(State.FULL);
    eventually(() -> rig.output(0).backlog() == 0 && live.taken.size() == 2);
    assertThat(heardLive()).containsExactly("arrived", "journal-full");
    assertThat(live.taken.get(1).event().get(Field.DETAIL))
        .contains("limit of 1 MB", "journal.limit");

    dead.down = false;
    eventually(() -> rig.warehouse.recorder().hasRoom());
    rig.pass(1, another);
    eventually(() -> live.taken.size() == 4 && rig.output(1).backlog() == 0);
    assertThat(heardLive())
        .containsExactlyInAnyOrder("arrived", "journal-full", "journal-ok", "arrived");
    assertThat(dead.sequences())
        .isEqualTo(LongStream.rangeClosed(1, OVER_A_MEGABYTE + 4).boxed().toList());
  }

  @Test
  void orItDropsTheOldestAndCountsThem() throws IOException {
    rig.journal = new JournalSettings(Duration.ofDays(1), 1_000_000, WhenFull.DROP);
    rig.start().arrive(1, OVER_A_MEGABYTE);
    eventually(
        () ->
            heardLive().contains("journal-full")
                && rig.warehouse.recorder().status().size() <= 1_000_000);
    assertThat(rig.warehouse.recorder().hasRoom()).isTrue();
    long dropped = rig.start().output(1).dropped();
    assertThat(dropped).isPositive().isEqualTo(oldest() - 1);
    dead.down = false;
    eventually(() -> rig.output(1).backlog() == 0);
    assertThat(dead.sequences().get(0)).isEqualTo(rig.output(1).dropped() + 1);
  }

  @ParameterizedTest
  @EnumSource
  void whatIsSetAsideDoesNotFillItForGood(WhenFull whenFull) throws IOException {
    rig.start();
    String reason = "x".repeat(2000);
    for (int n = 1; n <= 300; n++) {
      rig.warehouse
          .journal()
          .setAside("dead")
          .add(new Entry(n, 0, Event.of(EventType.RETIRED, rig.wall.get(), null)), reason);
    }
    awaitState(State.FULL);
    rig.journal = new JournalSettings(Duration.ofDays(1), 1_000_000, whenFull);
    if (whenFull == WhenFull.PAUSE) {
      rig.outputs = rig.outputs.subList(0, 1);
    }
    rig.reload();
    eventually(
        () ->
            rig.warehouse.recorder().hasRoom()
                && rig.warehouse.recorder().status().size() <= 1_000_000);
    long left = rig.warehouse.journal().setAside("dead").count();
    assertThat(left).isBetween(1L, 299L);
    assertThat(rig.warehouse.journal().cursors().of("dead").dropped()).isEqualTo(300 - left);
  }

  @Test
  void aChangeOfOutputsThatCannotBeWrittenLeavesThemAsTheyWere() throws Exception {
    rig.start();
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + rig.file);
        Statement sql = other.createStatement()) {
      sql.execute(
          "CREATE TRIGGER fault BEFORE INSERT ON cursor BEGIN SELECT RAISE(ABORT, 'disk is full');"
              + " END");
    }
    rig.outputs = List.of(live.named("renamed"));
    assertThatThrownBy(rig::reload).hasMessageContaining("disk is full");
    rig.pass(1, Map.of("one", List.of(Rig.read(1, 1, -50))));
    eventually(() -> heardLive().contains("arrived"));
  }

  @Test
  void aJournalThatCannotBeWrittenKeepsWhatItWasGivenAndShowsNoneOfIt() throws Exception {
    rig.start().arrive(1, 1);
    try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + rig.file);
        Statement sql = other.createStatement()) {
      sql.execute(
          "CREATE TRIGGER fault BEFORE INSERT ON item BEGIN SELECT RAISE(ABORT, 'disk is full');"
              + " END");
      rig.pass(1, Map.of("one", List.of(Rig.read(1, 1, -50))));
      awaitState(State.FAILING);
      assertThat(rig.warehouse.recorder().status().detail()).contains("disk is full");
      assertThat(rig.warehouse.journal().after(0, 10)).hasSize(1);
      assertThat(rig.warehouse.journal().items().counts()).isEmpty();
      rig.pass(100, Map.of("one", List.of()));
      sql.execute("DROP TRIGGER fault");
    }
    awaitState(State.OK);
    assertThat(rig.story()).containsExactly("commissioned", "arrived");
  }
}
