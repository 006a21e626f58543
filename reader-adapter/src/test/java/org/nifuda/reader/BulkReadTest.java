package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.Tags.ucode;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.Octets;

class BulkReadTest {
  private LlrpEmulator emulator;

  @BeforeEach
  void start() throws Exception {
    emulator = LlrpEmulator.start();
  }

  @AfterEach
  void stop() {
    emulator.close();
  }

  private List<Tag> readAll(String options) throws Exception {
    try (TagReader reader = TagReader.open(emulator.address() + options)) {
      return reader.readAll();
    }
  }

  @Test
  void readsEachOf10000UcodesOnce() throws Exception {
    emulator.field().addAll(Tags.withUcodes(10_000));

    assertThat(readAll("").stream().map(tag -> tag.ucode().orElseThrow()).sorted().toList())
        .isEqualTo(LongStream.rangeClosed(1, 10_000).mapToObj(Tags::ucode).toList());
  }

  @Test
  void tellsTagsWithOneEpcAndNoSerialNumberApartByTheirUcodes() throws Exception {
    emulator.field().add(Tags.withUcode(Tags.NO_SERIAL, 1).withEpc(Tags.SHARED_EPC));
    emulator.field().add(Tags.withUcode(Tags.NO_SERIAL, 2).withEpc(Tags.SHARED_EPC));

    assertThat(readAll(""))
        .map(tag -> tag.ucode().orElseThrow())
        .containsExactlyInAnyOrder(ucode(1), ucode(2));
  }

  @Test
  void doesNotCallAKnownChipTooSmallBecauseItsMemoryIsSilent() throws Exception {
    // The TID of a Monza 4QT, on a tag that answers no read of user memory.
    emulator
        .field()
        .add(Gen2Tag.of(Chip.custom("mute", Octets.parse("E2801105 2000"), 6, 96, 0), 1));

    assertThat(readAll(""))
        .singleElement()
        .extracting(Tag::memory)
        .isInstanceOf(Memory.Unreadable.class);
  }

  @Test
  void showsATagWhoseTidIsSilentBesideOneWithItsEpc() throws Exception {
    emulator.field().add(Tags.withUcode(Chip.MONZA_4QT, 1).withEpc(Tags.SHARED_EPC));
    emulator
        .field()
        .add(
            Gen2Tag.of(Chip.custom("public-map", Octets.parse("E2801105"), 2, 96, 0), 2)
                .withEpc(Tags.SHARED_EPC));

    assertThat(readAll(""))
        .map(tag -> tag.memory().getClass().getSimpleName())
        .containsExactlyInAnyOrder("Image", "Unreadable");
  }

  @Test
  void givesTheAntennasThatHeardATagStrongestFirst() throws Exception {
    Gen2Tag tag = Tags.withUcode(Chip.MONZA_4QT, 1);
    emulator.field(1).add(tag, -70);
    emulator.field(4).add(tag, -41);
    Instant before = Instant.now();

    Sighting sighting = readAll("").get(0).sighting();

    assertThat(sighting.antennas()).containsExactly(4, 1);
    assertThat(sighting.rssi()).isEqualTo(-41);
    assertThat(sighting.count()).isGreaterThan(1);
    assertThat(sighting.time()).isBetween(before, Instant.now());
    assertThat(readAll("?antennas=1,2").get(0).sighting().antennas()).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3034", "epc:3034", "tid:E2003412"})
  void showsOnlyWhatPassesTheFilter(String filter) throws Exception {
    emulator
        .field()
        .add(Tags.withUcode(Chip.HIGGS_3, 1).withEpc(Octets.parse("303400000000000000000001")));
    emulator.field().add(Tags.withUcode(Chip.MONZA_4QT, 2).withEpc(Tags.SHARED_EPC));

    try (TagReader reader = TagReader.open(emulator.address() + "?filter=" + filter)) {
      assertThat(reader.inventory())
          .map(tag -> tag.ucode().orElseThrow())
          .containsExactly(ucode(1));
    }
  }

  @Test
  void showsASilentTagThatJoinsOneWithItsEpc() throws Exception {
    emulator.field().add(Tags.withUcode(Chip.MONZA_4QT, 1).withEpc(Tags.SHARED_EPC));
    Gen2Tag late =
        Gen2Tag.of(Chip.custom("public-map", Octets.parse("E2801105"), 2, 96, 0), 2)
            .withEpc(Tags.SHARED_EPC);
    List<Integer> counts = new ArrayList<>();
    try (TagReader reader = TagReader.open(emulator.address())) {
      new BulkRead(reader)
          .onProgress(
              count -> {
                counts.add(count);
                emulator.field().add(late);
              })
          .stopWhen(() -> counts.size() == 3)
          .during(Duration.ofHours(1));
    }
    assertThat(counts).containsExactly(1, 1, 2);
  }

  @Test
  void inventsNoTagFromNoiseAmongEqualEpcs() throws Exception {
    IntStream.range(1, 31)
        .forEach(n -> emulator.field().add(Gen2Tag.of(Chip.MONZA_4QT, n).withEpc(Tags.SHARED_EPC)));
    emulator.field().add(Gen2Tag.of(Chip.UCODE_G2XM, 31).withEpc(Tags.SHARED_EPC));
    emulator.inject(new Fault.NoResponse(0.3));

    assertThat(readAll("")).hasSize(31).allMatch(tag -> tag.id().serialised());
  }

  @Test
  void readsAllOfEachTagWhereTagsOfOneChipDifferInSize() throws Exception {
    Octets g2imPlus = Octets.parse("E200680B 0000");
    emulator.field().add(Gen2Tag.of(Chip.custom("small", g2imPlus, 6, 448, 320), 1));
    Gen2Tag large =
        Gen2Tag.of(Chip.custom("large", g2imPlus, 6, 128, 640), 2)
            .withUserMemory(Octets.parse("00".repeat(60) + "CAFE"));
    try (TagReader reader = TagReader.open(emulator.address())) {
      reader.inventory();
      emulator.field().add(large);

      assertThat(reader.inventory())
          .map(tag -> Tags.content(tag).getClass().getSimpleName())
          .containsExactlyInAnyOrder("Blank", "Foreign");
    }
  }

  @Test
  void aHurriedLookEndsAfterItsSurveyAndSaysWhatItDidNotReach() throws Exception {
    emulator.field().add(Gen2Tag.of(Chip.MONZA_4QT, 1));
    try (TagReader reader = TagReader.open(emulator.address())) {
      assertThat(reader.inventory(() -> true))
          .map(Tag::memory)
          .containsExactly(
              new Memory.Unreadable("the time ran out before its user memory was read"));
    }
    assertThat(emulator.received()).filteredOn(it -> it.name().equals("START_ROSPEC")).hasSize(1);
  }
}
