package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;

/** Fields that take the air longer than one short look. */
class CrowdTest {
  private static final AirTime QUICK =
      new AirTime(Duration.ofMillis(1), Duration.ofMillis(1), Duration.ZERO);

  @RegisterExtension final Rig rig = new Rig();

  private TagReader open(Profile profile, String options) throws IOException {
    rig.start(LlrpEmulator.builder().profile(profile).airTime(QUICK)).emulator.field().clear();
    return rig.open(options);
  }

  private static List<Gen2Tag> blank(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> Gen2Tag.of(Chip.MONZA_4QT, n).withEpc(Tags.SHARED_EPC))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"SPEEDWAY, false", "SPEEDWAY, true", "STRICT, true"})
  void aSampleAndOneLookSettleEveryTag(Profile profile, boolean blank) throws IOException {
    TagReader reader = open(profile, "antennas=1");
    rig.emulator.field().addAll(blank ? blank(300) : Tags.withUcodes(300));

    assertThat(reader.inventory())
        .hasSize(300)
        .map(Tags::content)
        .hasOnlyElementsOfType(blank ? Content.Blank.class : Content.Ok.class);
    assertThat(rig.received("START_ROSPEC")).hasSize(2);
  }

  @Test
  void tagsUnlikeTheCrowdAreStillReadInFull() throws IOException {
    TagReader reader = open(Profile.FX9600, "antennas=1");
    Gen2Tag shortTid = Tags.withUcode(Chip.UCODE_G2XM, 1001);
    Gen2Tag small = Gen2Tag.of(Chip.MONZA_R6, 1002);
    Gen2Tag lateData =
        Gen2Tag.of(Chip.HIGGS_9, 1003).withUserMemory(Octets.parse("00".repeat(85) + "01"));
    rig.emulator.field().addAll(blank(200));
    rig.emulator.field().addAll(List.of(shortTid, small, lateData));

    List<Tag> tags = reader.inventory();

    assertThat(tags).hasSize(203);
    assertThat(Tags.find(tags, shortTid).ucode()).contains(Tags.ucode(1001));
    assertThat(Tags.find(tags, small).memory()).isInstanceOf(Memory.TooSmall.class);
    assertThat(Tags.content(Tags.find(tags, lateData))).isInstanceOf(Content.Foreign.class);
  }

  @Test
  void antennasThatHearTheSameTagsDoNotEndTheLookBeforeTheNext() throws IOException {
    TagReader reader = open(Profile.SPEEDWAY, "antennas=1,2,3");
    List<Gen2Tag> tags = Tags.withUcodes(123);
    for (int antenna = 1; antenna <= 3; antenna++) {
      rig.emulator.field(antenna).addAll(tags.subList(0, 120));
      rig.emulator.field(antenna).add(tags.get(119 + antenna));
    }

    assertThat(reader.inventory()).hasSize(123);
  }

  @Test
  void tagsThatARoundMissesAreFoundByTheBulkRead() throws IOException {
    TagReader reader = open(Profile.SPEEDWAY, "antennas=1");
    rig.emulator.field().addAll(Tags.withUcodes(200));
    rig.emulator.inject(new Fault.MissedRead(0.02));

    assertThat(reader.readAll()).hasSize(200);
  }

  @Test
  void aHurriedLookStopsTheReader() throws IOException {
    TagReader reader = open(Profile.SPEEDWAY, "antennas=1");
    rig.emulator.field().addAll(Tags.withUcodes(5000));

    assertThat(reader.inventory(() -> rig.received("START_ROSPEC").size() > 1))
        .hasSizeBetween(1, 4999);
    assertThat(rig.received("STOP_ROSPEC")).isNotEmpty();
  }

  @Test
  void aLargerTagOfAProbedChipIsNotTakenForBlank() throws IOException {
    TagReader reader = open(Profile.FX9600, "antennas=1");
    Octets g2imPlus = Octets.parse("E200680B 0000");
    Chip small = Chip.custom("small", g2imPlus, 6, 448, 320);
    rig.emulator
        .field()
        .addAll(IntStream.rangeClosed(1, 24).mapToObj(n -> Gen2Tag.of(small, n)).toList());
    reader.inventory();
    Gen2Tag large =
        Gen2Tag.of(Chip.custom("large", g2imPlus, 6, 128, 640), 999)
            .withUserMemory(Octets.parse("00".repeat(60) + "CAFE"));
    rig.emulator.field().add(large);

    assertThat(Tags.content(Tags.find(reader.inventory(), large)))
        .isInstanceOf(Content.Foreign.class);
  }

  @Test
  void aReaderThatRefusesPollsIsNotTakenForSilent() throws IOException {
    rig.start(LlrpEmulator.builder().profile(Profile.FX9600).airTime(AirTime.TYPICAL))
        .emulator
        .field()
        .clear();
    rig.emulator.field().addAll(Tags.withUcodes(250));
    rig.emulator.inject(new Fault.Refuse(109, true).onEvery("GET_REPORT"));

    assertThat(rig.open("antennas=1").inventory()).hasSize(250);
  }
}
