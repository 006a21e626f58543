package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.nifuda.reader.Watcher.holding;
import static org.nifuda.reader.Watcher.of;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.Scenario;
import org.nifuda.tagformat.Octets;

/** Watching an LLRP reader. */
class WatchTest {
  private static final Duration QUIET = Duration.ofMillis(600);
  private static final Chip SNUG = Chip.custom("snug", Octets.parse("E2801FFF2000"), 6, 96, 176);
  private static final Chip BARE = Chip.custom("bare", Octets.parse("E2801FFE2000"), 6, 96, 0);

  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Profile.class)
  void givesEachAntennasReadsAndLosesNone(Profile profile) throws Exception {
    TagReader reader = rig.start(LlrpEmulator.builder().profile(profile).terseReports()).open("");
    Gen2Tag twin = Tags.withUcode(Chip.HIGGS_9, 2).withEpc(rig.tag.epc());
    rig.emulator.field(2).add(rig.tag, -63);
    Watcher watcher = new Watcher(reader);
    try (watcher) {
      watcher.awaitMore(40);
      rig.emulator.field(2).add(twin, -63);
      watcher.await(holding(2));
    }

    assertThat(watcher.count()).isEqualTo(rig.emulator.readsReported());
    int top = watcher.await(read -> read.antenna() == 1).rssi();
    assertThat(watcher.reads().stream().filter(read -> !read.unreadable()))
        .extracting(read -> read.id().tid(), TagRead::ucode, TagRead::antenna, TagRead::rssi)
        .containsOnly(
            tuple(rig.tag.tid(), Tags.ucode(1), 1, top),
            tuple(rig.tag.tid(), Tags.ucode(1), 2, top - 13),
            tuple(twin.tid(), Tags.ucode(2), 2, top - 13));
    assertThat(rig.emulator.roSpecIds()).isEmpty();
    assertThat(rig.emulator.accessSpecIds()).isEmpty();
    assertThat(reader.inventory()).hasSize(2);
  }

  @Test
  void readsANewcomerAloneAmongHundredsThatAreKnown() throws Exception {
    AirTime fast = new AirTime(Duration.ofNanos(909_091), Duration.ZERO, Duration.ZERO);
    rig.start(LlrpEmulator.builder().airTime(fast)).emulator.field().clear();
    rig.emulator.field().addAll(Tags.withUcodes(200));
    try (Watcher watcher = new Watcher(rig.open(""))) {
      awaitNoMemoryReads(watcher, 400);
      assertThat(watcher.reads().stream().map(TagRead::ucode).distinct())
          .containsAll(LongStream.rangeClosed(1, 200).mapToObj(Tags::ucode).toList());

      Gen2Tag newcomer = Tags.withUcode(Chip.MONZA_4QT, 999);
      rig.emulator.field(3).add(newcomer);
      assertThat(watcher.await(holding(999)).antenna()).isEqualTo(3);
      assertThat(rig.received("ADD_ROSPEC"))
          .anyMatch(spec -> spec.contains(newcomer.tid().toString()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPEEDWAY", "STRICT", "LLRP_1_1"})
  void findsWhatAnInventoryFindsAndThenLeavesMemoryAlone(Profile profile) throws Exception {
    String other = "6128" + "55".repeat(40);
    List<Gen2Tag> tags =
        List.of(
            Gen2Tag.of(Chip.MONZA_4QT, 2),
            Gen2Tag.of(Chip.MONZA_R6, 3),
            Gen2Tag.of(Chip.MONZA_4E, 4),
            Gen2Tag.of(BARE, 5),
            Gen2Tag.of(Chip.HIGGS_3, 6).withUserMemory(Octets.parse("3E00DEADBEEF")),
            Gen2Tag.of(SNUG, 7).withUserMemory(Octets.parse("02 016B 6210" + Tags.ucode(7) + "00")),
            Gen2Tag.of(Chip.UCODE_7XM, 8)
                .withUserMemory(
                    Octets.parse(
                        "02 060283388C9C2F" + other + other + "6210" + Tags.ucode(8) + "00")),
            Tags.withUcode(Chip.UCODE_G2XM, 9));
    rig.start(profile).emulator.field().addAll(tags);
    Watcher watcher = new Watcher(rig.open("antennas=1"));
    try (watcher) {
      tags.forEach(tag -> watcher.await(of(tag.tid()).and(read -> !read.unreadable())));
      awaitNoMemoryReads(watcher, 200);
    }

    assertThat(watcher.count()).isEqualTo(rig.emulator.readsReported());
    for (int i = 0; i < tags.size(); i++) {
      assertThat(watcher.reads().stream().filter(of(tags.get(i).tid())))
          .filteredOn(read -> !read.unreadable())
          .map(TagRead::ucode)
          .containsOnly(i < 5 ? null : Tags.ucode(i + 2));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPEEDWAY", "STRICT"})
  void tellsLookAlikesWithNoSerialNumberApartByTheirMemory(Profile profile) throws Exception {
    Gen2Tag first = Tags.withUcode(Tags.NO_SERIAL, 2).withEpc(Tags.SHARED_EPC);
    rig.start(profile).emulator.field().add(first, -40);
    rig.emulator.field().add(Tags.withUcode(Tags.NO_SERIAL, 3).withEpc(Tags.SHARED_EPC), -60);
    try (Watcher watcher = new Watcher(rig.open(""))) {
      int strong = watcher.await(holding(2)).rssi();
      watcher.await(holding(3));
      rig.emulator.inject(new Fault.NoResponse(0.2));
      watcher.awaitMore(100);
      first.withUserMemory(memoryOf(4));
      watcher.await(holding(4));

      assertThat(watcher.reads())
          .filteredOn(read -> Tags.SHARED_EPC.equals(read.id().epc()) && !read.unreadable())
          .extracting(TagRead::ucode, TagRead::rssi)
          .containsOnly(
              tuple(Tags.ucode(2), strong),
              tuple(Tags.ucode(3), strong - 20),
              tuple(Tags.ucode(4), strong));
    }
  }

  @Test
  void aTagThatNeverAnswersIsUnreadableAndIsGivenUp() throws Exception {
    // Its TID says that it is a Monza 4QT, but no word of user memory answers.
    Gen2Tag mute = Gen2Tag.of(Chip.custom("mute", Octets.parse("E28011052000"), 6, 96, 0), 2);
    rig.start(Profile.SPEEDWAY).emulator.field().add(mute);
    try (Watcher watcher = new Watcher(rig.open(""))) {
      watcher.await(holding(1));
      awaitNoMemoryReads(watcher, 200);
      assertThat(watcher.reads())
          .filteredOn(of(mute.tid()))
          .isNotEmpty()
          .allMatch(TagRead::unreadable);
    }
  }

  @Test
  void saysThatItListensOnlyWhileItDoes() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("trigger=1&antennas=1");
    rig.emulator.field().clear();
    try (Watcher watcher = new Watcher(reader)) {
      await().during(QUIET).until(() -> watcher.silences() == 0);
      rig.emulator.setGpi(1, true);
      watcher.until(() -> watcher.silences() >= 2);

      rig.emulator.setAntennaConnected(1, false);
      awaitNoSigns(watcher);
      rig.emulator.setAntennaConnected(1, true);
      int before = watcher.silences();
      watcher.until(() -> watcher.silences() > before);

      rig.emulator.setGpi(1, false);
      watcher.until(() -> rig.emulator.roSpecIds().isEmpty());
    }
  }

  @Test
  void aPulseThatEndedTheWaitStillGetsItsLook() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("trigger=1");
    rig.emulator.setGpi(1, true);
    rig.emulator.setGpi(1, false);
    await().until(() -> rig.events.contains(new ReaderEvent.Input(1, false)));
    assertThat(reader.awaitReady(Duration.ZERO)).isTrue();
    try (Watcher watcher = new Watcher(reader)) {
      watcher.await(holding(1));
      watcher.until(() -> rig.emulator.roSpecIds().isEmpty());
    }
  }

  @Test
  void aDeadLinkGivesNoCallsAndDoesNotHoldUpAStop() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("timeout=1h&keepalive=1h");
    rig.emulator.field().clear();
    try (Watcher watcher = new Watcher(reader)) {
      watcher.until(() -> watcher.silences() > 0);
      rig.emulator.inject(new Fault.StallLink(Duration.ofHours(1)));
      awaitNoSigns(watcher);
    } finally {
      rig.emulator.clearFaults();
    }
    rig.emulator.field().add(rig.tag);
    Rig.assertReadsTheTag(reader);
  }

  @Test
  void tellsOfUnpluggedAntennasAcrossALostLink() throws Exception {
    rig.start(Profile.SPEEDWAY).emulator.setAntennaConnected(1, false);
    TagReader reader = rig.open("timeout=2s&keepalive=1h");
    Watcher first = new Watcher(reader);
    first.until(
        () -> first.silences() > 0 && rig.events.contains(new ReaderEvent.Antenna(1, false)));

    rig.emulator.inject(new Fault.HalfOpenLink());
    assertThatThrownBy(first::join)
        .cause()
        .hasFieldOrPropertyWithValue("reason", ReaderException.Reason.LINK_LOST);
    rig.emulator.setAntennaConnected(1, true);
    rig.emulator.setAntennaConnected(2, false);
    assertThat(reader.awaitReady(Duration.ofSeconds(30))).isTrue();
    try (Watcher second = new Watcher(reader)) {
      second.await(holding(1));
      second.until(
          () ->
              rig.events.containsAll(
                  List.of(new ReaderEvent.Antenna(1, true), new ReaderEvent.Antenna(2, false))));
      rig.emulator.field(2).add(rig.tag);
      rig.emulator.setAntennaConnected(2, true);
      second.await(holding(1).and(read -> read.antenna() == 2));
    }
  }

  @Test
  void aSlowListenerLosesNothing() throws Exception {
    rig.start(Profile.SPEEDWAY).emulator.field().addAll(Tags.withUcodes(1000));
    CompletableFuture<Void> release = new CompletableFuture<>();
    Watcher watcher;
    try (TagReader reader = TagReader.open(rig.emulator.address())) {
      watcher = new Watcher(reader, release::join);
      try (watcher) {
        // More than the driver queues before it leaves the socket unread.
        await().atMost(Duration.ofSeconds(40)).until(() -> rig.emulator.readsReported() > 20_000);
        release.complete(null);
      } finally {
        release.complete(null);
      }
    }
    assertThat(watcher.count()).isEqualTo(rig.emulator.readsReported());
  }

  @Test
  void keepsToTheFilterOnAReaderThatRefusesPolls() throws Exception {
    rig.start(Profile.SPEEDWAY).emulator.inject(new Fault.Refuse(109, true).onEvery("GET_REPORT"));
    rig.emulator.field().add(Tags.withUcode(Chip.HIGGS_9, 2));
    try (Watcher watcher = new Watcher(rig.open("filter=tid:E2801105"))) {
      watcher.awaitMore(40);
      assertThat(watcher.reads()).allMatch(holding(1)).allMatch(read -> read.count() == 1);
    }
  }

  @Test
  void readsANewcomerThatAnswersOnlyOnceInItsSession() throws Exception {
    TagReader reader = rig.start(Profile.FX9600).open("session=2");
    try (Watcher watcher = new Watcher(reader)) {
      watcher.await(holding(1));
      watcher.until(() -> watcher.silences() > 0);
      assertThat(watcher.count()).isEqualTo(1);
      rig.emulator.field().add(Tags.withUcode(Chip.HIGGS_9, 2));
      watcher.await(holding(2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Null", "Immediate", "Periodic"})
  void anExpertsRoSpecDecidesWhichTagsAreHeard(String start) throws Exception {
    String trigger =
        "<ROSpecStartTriggerType>"
            + start
            + "</ROSpecStartTriggerType>"
            + (start.equals("Periodic")
                ? "<PeriodicTriggerValue><Offset>0</Offset><Period>150</Period></PeriodicTriggerValue>"
                : "");
    Path file =
        Files.writeString(
            folder.resolve("rospec.xml"), SettingsTest.ROSPEC.formatted(trigger, "Duration"));
    rig.start(Profile.STRICT).emulator.field(2).add(Tags.withUcode(Chip.HIGGS_3, 2));
    try (Watcher watcher = new Watcher(rig.open("rospec=" + file))) {
      awaitNoMemoryReads(watcher, 15);
      rig.emulator.field(2).add(Tags.withUcode(Chip.HIGGS_3, 3));
      watcher.await(holding(3));
      assertThat(watcher.reads()).anyMatch(holding(2)).allMatch(read -> read.antenna() == 2);
    }
  }

  @Test
  void passesOnTheNoiseInEachRead() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("noisy.yaml"),
            "version: 1\nfaults: [{ type: rssi-noise, decibels: 6 }]");
    rig.start(LlrpEmulator.builder().scenario(Scenario.load(file)))
        .emulator
        .field()
        .addAll(Tags.withUcodes(300));
    try (Watcher watcher = new Watcher(rig.open(""))) {
      watcher.until(() -> watcher.reads().size() >= 1000);
      List<Integer> offsets = watcher.reads().stream().map(read -> read.rssi() + 50).toList();
      assertThat(offsets.stream().mapToInt(it -> it).average().orElseThrow()).isBetween(-1.0, 1.0);
      assertThat(Math.sqrt(offsets.stream().mapToInt(it -> it * it).average().orElseThrow()))
          .isBetween(5.3, 6.7);
    }
  }

  @Test
  void theListenerCannotWorkOnTags() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                reader.watch(
                    reads -> {
                      try {
                        reader.inventory();
                      } catch (ReaderException e) {
                        throw new AssertionError(e);
                      }
                    },
                    () -> false));
    Rig.assertReadsTheTag(reader);
  }

  private static Octets memoryOf(long number) {
    return Tags.withUcode(Chip.MONZA_4QT, number).memory(org.nifuda.emulator.Bank.USER);
  }

  /** Waits until so many reads in a row have come with no read of user memory. */
  private void awaitNoMemoryReads(Watcher watcher, int reads) {
    AtomicLong memoryReads = new AtomicLong(-1);
    AtomicLong since = new AtomicLong();
    watcher.until(
        () -> {
          long now = rig.emulator.userMemoryReads();
          if (memoryReads.getAndSet(now) != now) {
            since.set(rig.emulator.readsReported());
          }
          return watcher.count() - since.get() >= reads;
        });
  }

  private static void awaitNoSigns(Watcher watcher) {
    AtomicLong last = new AtomicLong(-1);
    await().during(QUIET).until(() -> last.getAndSet(watcher.silences()) == last.get());
  }
}
