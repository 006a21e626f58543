package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.nifuda.reader.Rig.assertReadsTheTag;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Profile;
import org.nifuda.reader.internal.Backoff;

class ReconnectionTest {
  @RegisterExtension final Rig rig = new Rig();

  static List<Fault> faults() {
    return List.of(
        new Fault.DropLink(),
        new Fault.HalfOpenLink(),
        new Fault.StallLink(Duration.ofSeconds(3)),
        new Fault.Reboot(Duration.ofMillis(500)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aRunningReadGoesOnAfterTheLinkIsLost(Fault fault) throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("timeout=2s");
    AtomicInteger tags = new AtomicInteger();
    BulkRead read = new BulkRead(reader).stopWhen(() -> tags.get() == 2);
    read.onProgress(
        count -> {
          if (tags.getAndSet(count) == 0) {
            rig.emulator.inject(fault);
            rig.emulator.field().add(Tags.withUcode(Chip.HIGGS_3, 2));
          }
        });

    read.during(Duration.ofMinutes(2));

    assertThat(read.tags())
        .map(tag -> tag.ucode().orElseThrow())
        .containsExactly(Tags.ucode(1), Tags.ucode(2));
    reader.close();
    assertThat(rig.events).first().isInstanceOf(ReaderEvent.LinkLost.class);
    assertThat(rig.events).contains(new ReaderEvent.LinkRestored());
  }

  @Test
  void findsADeadLinkByItsMissedKeepalivesAndOutlastsABusyReader() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("keepalive=500ms");
    rig.emulator.inject(new Fault.HalfOpenLink());
    rig.emulator.inject(new Fault.Busy());
    await().until(() -> !rig.events.isEmpty());
    assertThat(rig.events.get(0).message()).endsWith("it missed 3 keepalives");

    assertThat(reader.awaitReady(Duration.ofMillis(300))).isFalse();
    await()
        .untilAsserted(
            () ->
                assertThat(rig.events)
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("in use by another client"));
    rig.emulator.clearFaults();

    assertThat(reader.awaitReady(Duration.ofMinutes(1))).isTrue();
    assertReadsTheTag(reader);
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "reconnect=off, 100000"})
  void aReadThatEndsWithoutItsLinkSaysSoAndKeepsItsTags(String options, int seconds)
      throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open(options);
    BulkRead read =
        new BulkRead(reader)
            .onProgress(count -> rig.emulator.inject(new Fault.Reboot(Duration.ofHours(1))));

    assertThatThrownBy(() -> read.during(Duration.ofSeconds(3L * seconds)))
        .isInstanceOf(ReaderException.class);
    assertThat(read.tags()).hasSize(1);
  }

  @Test
  void pausesGrowToTenSecondsAndDiffer() {
    Set<Long> pauses = new HashSet<>();
    for (int client = 0; client < 50; client++) {
      Backoff backoff = new Backoff();
      for (int attempt = 0; attempt < 100; attempt++) {
        backoff.failed();
      }
      pauses.add(TimeUnit.NANOSECONDS.toSeconds(backoff.next().nanosLeft()));
    }
    assertThat(pauses).hasSizeGreaterThan(2).allMatch(seconds -> seconds > 1 && seconds < 10);
  }

  @Test
  void theFirstLookGetsASecondTryButNoThird() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("");
    rig.emulator.inject(new Fault.DropLink().after("START_ROSPEC", 1));
    AtomicInteger tags = new AtomicInteger();
    new BulkRead(reader)
        .onProgress(tags::set)
        .stopWhen(() -> tags.get() > 0)
        .during(Duration.ofHours(1));
    assertThat(tags).hasValue(1);

    rig.emulator.inject(new Fault.DropLink().onEvery("START_ROSPEC"));
    assertThatThrownBy(() -> new BulkRead(reader).during(Duration.ofHours(1)))
        .hasMessageContaining("the connection");
  }
}
