package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.nifuda.reader.Rig.assertReadsTheTag;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.reader.internal.llrp.spec.RoSpecFile;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;

/** Versions, extensions, triggers, events and traces. */
class SettingsTest {
  static final String ROSPEC =
      """
      <?xml version="1.0"?>
      <ADD_ROSPEC xmlns="http://www.llrp.org/ltk/schema/core/encoding/xml/1.0" MessageID="1"><ROSpec>
        <ROSpecID>7</ROSpecID><Priority>0</Priority><CurrentState>Disabled</CurrentState>
        <ROBoundarySpec>
          <ROSpecStartTrigger>%s</ROSpecStartTrigger>
          <ROSpecStopTrigger><ROSpecStopTriggerType>Null</ROSpecStopTriggerType>
            <DurationTriggerValue>0</DurationTriggerValue></ROSpecStopTrigger>
        </ROBoundarySpec>
        <AISpec><AntennaIDs> 2 </AntennaIDs>
          <AISpecStopTrigger><AISpecStopTriggerType>%s</AISpecStopTriggerType>
            <DurationTrigger>100</DurationTrigger></AISpecStopTrigger>
          <InventoryParameterSpec><InventoryParameterSpecID>9</InventoryParameterSpecID>
            <ProtocolID>EPCGlobalClass1Gen2</ProtocolID></InventoryParameterSpec>
        </AISpec>
      </ROSpec></ADD_ROSPEC>
      """;

  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "LLRP_1_1, '', LLRP 1.1, 08",
    "LLRP_1_1, version=1.0.1, LLRP 1.0.1, 04",
    "FX9600, '', LLRP 1.0.1, 04"
  })
  void usesLlrp11WhereTheReaderHasIt(
      Profile profile, String options, String protocol, String header) throws Exception {
    TagReader reader = rig.start(profile).open(options);
    assertReadsTheTag(reader);
    assertThat(reader.info()).containsEntry("protocol", protocol);
    assertThat(rig.received("ADD_ROSPEC")).isNotEmpty().allMatch(frame -> frame.startsWith(header));
    assertThat(rig.events).isEmpty();
  }

  @Test
  void doesNotCallAnAntennaUnpluggedWhenTheReaderWillNotSay() throws Exception {
    rig.start(LlrpEmulator.builder())
        .emulator
        .inject(new Fault.Refuse(109, true).onEvery("GET_READER_CONFIG"));
    assertThat(rig.open("").info()).containsEntry("connected", "not stated");
  }

  @Test
  void staysAt101WithAReaderThatIgnoresTheQuestion() throws Exception {
    rig.start(Profile.LLRP_1_1)
        .emulator
        .inject(new Fault.DelayAnswer(Duration.ofMinutes(1)).onEvery("GET_SUPPORTED_VERSION"));
    assertThat(rig.open("").info()).containsEntry("protocol", "LLRP 1.0.1");
  }

  @ParameterizedTest
  @CsvSource({"SPEEDWAY, '', true", "SPEEDWAY, extensions=off, false", "BLUEBIRD, '', false"})
  void usesImpinjsExtensionsOnlyWhereTheyAreAccepted(Profile profile, String options, boolean used)
      throws Exception {
    TagReader reader = rig.start(profile).open(options);
    rig.tag.withUserMemory(Octets.zeros(64));
    TagAccess tag = reader.access(reader.sweep(() -> false).get(0));
    tag.write(Bank.USER, 2, Octets.parse("111122223333"));

    assertThat(tag.read(Bank.USER, 0, 10)).hasToString("00001111222233330000");
    String sent =
        String.join(" ", rig.received("ADD_ROSPEC"))
            + String.join(" ", rig.received("ADD_ACCESSSPEC"));
    // Optimised read, FastID, and BlockWrite of two words.
    assertThat(
            Stream.of("000000410001", "000000330001", "000000290002")
                .map(it -> sent.contains("0000651A" + it)))
        .containsOnly(used);
  }

  @Test
  void fallsBackWhenAnExtensionIsRefusedAfterAll() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("");
    rig.emulator.inject(new Fault.Refuse(111).before("ADD_ROSPEC", 1));
    TagAccess tag = reader.access(reader.inventory().get(0));
    rig.emulator.inject(new Fault.Refuse(111).before("ADD_ACCESSSPEC", 1));

    tag.write(Bank.USER, 40, Octets.parse("11112222"));

    assertThat(tag.read(Bank.USER, 40, 4)).hasToString("11112222");
  }

  @Test
  void takesTurnsOnJapansChannels() throws Exception {
    rig.start(Profile.SPEEDWAY_JAPAN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rig.open("channels=917"))
        .withMessageEndingWith("916.8, 918, 919.2, 920.4 MHz");
    TagReader reader = rig.open("channels=918.0,920.4&antennas=1");
    assertReadsTheTag(reader);
    assertReadsTheTag(reader);
    assertThat(
            rig.received("ADD_ROSPEC").stream()
                .map(frame -> frame.replaceFirst(".*00E0000A....(....).*", "$1")))
        .containsOnly("0002", "0004");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void readsEveryTagThroughNoiseInAnySession(int session) throws Exception {
    TagReader reader = rig.start(Profile.FX9600).open("session=" + session);
    rig.emulator.field().clear();
    rig.emulator
        .field()
        .addAll(Tags.withUcodes(50).stream().map(tag -> tag.withEpc(Tags.SHARED_EPC)).toList());
    rig.emulator.inject(new Fault.NoResponse(0.3));
    rig.emulator.inject(new Fault.MissedRead(0.3));

    assertThat(reader.readAll()).hasSize(50).allMatch(tag -> tag.ucode().isPresent());
  }

  @Test
  void readsAPalletThatTakesLongerThanOneLook() throws Exception {
    TagReader reader = rig.start(LlrpEmulator.builder().airTime(AirTime.TYPICAL)).open("");
    rig.emulator.field().clear();
    List<Gen2Tag> tags = Tags.withUcodes(130);
    rig.emulator.field(1).addAll(tags.subList(0, 120));
    rig.emulator.field(4).addAll(tags.subList(120, 130));

    assertThat(reader.readAll()).hasSize(130).allMatch(tag -> tag.ucode().isPresent());
  }

  @Test
  void waitsForItsTriggerAndDoesNotMissAPulse() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("trigger=2:high");
    assertThat(reader.awaitReady(Duration.ZERO)).isFalse();

    rig.emulator.setGpi(2, true);
    rig.emulator.setGpi(2, false);
    await()
        .until(
            () ->
                rig.events.equals(
                    List.of(new ReaderEvent.Input(2, true), new ReaderEvent.Input(2, false))));

    assertThat(reader.awaitReady(Duration.ZERO)).isTrue();
    assertThat(reader.awaitReady(Duration.ZERO)).isFalse();
  }

  @Test
  void tellsOfAnUnpluggedAntennaAndOfLostReports() throws Exception {
    TagReader reader = rig.start(LlrpEmulator.builder().reportBuffer(5)).open("");
    rig.emulator.field().addAll(Tags.withUcodes(20));
    rig.emulator.setAntennaConnected(3, false);

    reader.inventory();

    assertThat(reader.info()).containsEntry("connected", "1, 2, 4");
    await()
        .untilAsserted(
            () ->
                assertThat(rig.events)
                    .map(ReaderEvent::message)
                    .contains(
                        "antenna 3 is unplugged",
                        "the reader's report buffer overflowed, and it dropped reads"));
  }

  @Test
  void masksEveryPasswordInItsTrace() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("");
    TagAccess tag = reader.access(reader.inventory().get(0));
    tag.write(Bank.RESERVED, 0, Octets.parse("DEADBEEF CAFEBABE"));
    TagAccess secured = tag.withAccessPassword(Octets.parse("CAFEBABE"));
    assertThat(secured.read(Bank.RESERVED, 0, 8)).hasToString("DEADBEEFCAFEBABE");
    secured.lock(TagAccess.LockField.USER, TagAccess.Privilege.LOCK);
    tag.kill(Octets.parse("DEADBEEF"));
    reader.close();

    String trace =
        rig.messages.stream()
            .map(it -> it.text() + " " + it.frame())
            .collect(Collectors.joining("\n"));
    assertThat(trace)
        .contains(
            "AccessPassword=****", "KillPassword=****", "ADD_ROSPEC #", "EPC=" + rig.tag.epc())
        .doesNotContainIgnoringCase(
            "CAFEBABE", "DEADBEEF", "dead beef", "3405691582", "3735928559");
  }

  @ParameterizedTest
  @CsvSource({"Null, Duration", "Immediate, Duration", "Immediate, Null"})
  void inventoriesWithAnExpertsRoSpec(String start, String stop) throws Exception {
    rig.start(Profile.SPEEDWAY);
    Gen2Tag blank = Gen2Tag.of(Chip.MONZA_4QT, 3);
    rig.emulator.field(2).addAll(List.of(Tags.withUcode(Chip.HIGGS_3, 2), blank));
    Path file = folder.resolve("rospec.xml");
    Files.writeString(
        file,
        ROSPEC.formatted("<ROSpecStartTriggerType>" + start + "</ROSpecStartTriggerType>", stop),
        StandardCharsets.UTF_16);
    TagReader reader = rig.open("rospec=" + file);

    for (int look = 0; look < 2; look++) {
      List<Tag> tags = reader.inventory();
      assertThat(tags)
          .map(Tag::ucode)
          .containsExactlyInAnyOrder(Optional.of(Tags.ucode(2)), Optional.empty());
      assertThat(Tags.content(Tags.find(tags, blank))).isEqualTo(new Content.Blank());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<Oops>|line 5:",
        "<ROSpecStartTriggerType>Soon</ROSpecStartTriggerType>|at ROSpecStartTriggerType in"
            + " ROSpecStartTrigger in",
        "<i:Mode xmlns:i='urn:vendor'/>|i:Mode is a vendor's element"
      },
      quoteCharacter = '"')
  void refusesABrokenRoSpec(String trigger, String cause) throws Exception {
    Path file = Files.writeString(folder.resolve("rospec.xml"), ROSPEC.formatted(trigger, "Null"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TagReader.open("127.0.0.1:1?rospec=" + file))
        .withMessageContaining(cause);
  }

  @Property(seed = "15", tries = 200)
  void loadsOrRefusesADamagedRoSpec(
      @ForAll @IntRange(max = 700) int at,
      @ForAll @IntRange(max = 40) int cut,
      @ForAll char inserted)
      throws Exception {
    String sound =
        ROSPEC.formatted("<ROSpecStartTriggerType>Null</ROSpecStartTriggerType>", "Duration");
    Path file = Files.createTempFile("rospec", ".xml");
    Files.write(
        file,
        new StringBuilder(sound)
            .replace(at, at + cut, String.valueOf(inserted))
            .toString()
            .getBytes(StandardCharsets.UTF_8));
    Throwable thrown = catchThrowable(() -> RoSpecFile.load(file));
    Files.delete(file);
    assertThat(thrown == null || thrown.getClass() == IllegalArgumentException.class)
        .as("%s", thrown)
        .isTrue();
  }
}
