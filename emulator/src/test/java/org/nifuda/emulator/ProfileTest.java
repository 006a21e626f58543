package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.ENDLESS;
import static org.nifuda.emulator.Hex.IMMEDIATE;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.command;
import static org.nifuda.emulator.Hex.read;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.u16;
import static org.nifuda.emulator.Hex.u32;
import static org.nifuda.emulator.Hex.write;
import static org.nifuda.emulator.Hex.writeAs;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.llrp.ltk.generated.messages.GET_READER_CAPABILITIES_RESPONSE;
import org.llrp.ltk.generated.messages.GET_READER_CONFIG_RESPONSE;
import org.llrp.ltk.generated.messages.RO_ACCESS_REPORT;
import org.llrp.ltk.generated.parameters.C1G2ReadOpSpecResult;
import org.llrp.ltk.generated.parameters.TagReportData;
import org.llrp.ltk.generated.parameters.UHFBandCapabilities;

class ProfileTest extends Bench {
  private static String transmitter(int antenna, int hopTable, int channel, int power) {
    return tlv(222, u16(antenna), tlv(224, u16(hopTable), u16(channel), u16(power)));
  }

  private static String mode(int identifier) {
    return command(tlv(335, u16(identifier), "0000"));
  }

  @ParameterizedTest
  @EnumSource
  void ltkJavaReadsTheConfigurationAndTheReports(Profile profile) throws Exception {
    start(profile, tag);
    assertThat(Profile.named(profile.toString()))
        .isEqualTo(Profile.named(profile.name()))
        .isEqualTo(profile);
    GET_READER_CONFIG_RESPONSE config =
        client.ok(2, "0000 00 0000 0000").as(GET_READER_CONFIG_RESPONSE.class);
    assertThat(config.getAntennaConfigurationList()).hasSize(profile.antennas());
    assertThat(config.getEventsAndReports()).isNotNull();
    client.send(64);
    client.arm(accessSpec(1, 0, ALL_TAGS, write(3, 0, "1234"), read(3, 0, 1)));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND), report(2, 0, "FFC0")));
    Message report = client.next();
    TagReportData data = report.as(RO_ACCESS_REPORT.class).getTagReportDataList().get(0);
    assertThat(
            ((C1G2ReadOpSpecResult) data.getAccessCommandOpSpecResultList().get(1)).getReadData())
        .hasToString("1234");
    assertThat(data.getFirstSeenTimestampUptime() != null).isEqualTo(profile == Profile.STRICT);
    assertThat(report.hex().endsWith(tlv(1023, u32(161), u32(709), "0000")))
        .isEqualTo(profile == Profile.FX9600);
  }

  @ParameterizedTest
  @CsvSource({
    "SPEEDWAY_JAPAN, 1, 81",
    "SPEEDWAY_R220, 1, 91",
    "FX9600, 0, 201",
    "STRICT, 1, 21",
    "LLRP_1_1, 1, 81"
  })
  void ltkJavaReadsTheCapabilities(Profile profile, int firstIndex, int powers) throws Exception {
    start(profile);
    UHFBandCapabilities band =
        client
            .ok(1, "00")
            .as(GET_READER_CAPABILITIES_RESPONSE.class)
            .getRegulatoryCapabilities()
            .getUHFBandCapabilities();
    assertThat(band.getTransmitPowerLevelTableEntryList()).hasSize(powers);
    assertThat(band.getTransmitPowerLevelTableEntryList().get(0).getIndex().toInteger())
        .isEqualTo(firstIndex);
  }

  @Test
  void japanHasFourFixedChannels() throws IOException {
    start(Profile.SPEEDWAY_JAPAN, tag);
    assertThat(client.ok(1, "03").body())
        .contains(
            tlv(
                146,
                "00",
                tlv(148, "0004", u32(916_800), u32(918_000), u32(919_200), u32(920_400))));
    assertThat(client.inventoryWith(report(2, 0, "0800"), transmitter(0, 0, 3, 81)))
        .singleElement()
        .asString()
        .endsWith("870003");
    assertThat(client.ask(3, "00", transmitter(0, 0, 5, 81)).description())
        .endsWith("ChannelIndex: 5 is out of range (valid: 1 to 4)");
  }

  @Test
  void aModeIsNamedByItsIdentifier() throws IOException {
    start(Profile.SPEEDWAY_R220);
    client.ok(3, "00", mode(1000));
    assertThat(client.ask(3, "00", mode(0)).description()).endsWith("(valid: [2, 3, 1000])");
  }

  @Test
  void bluebirdClaimsToBeAnImpinjAndRefusesItsExtensions() throws IOException {
    start(Profile.BLUEBIRD);
    assertThat(client.ok(1, "01").body()).contains("0000651A001E886A");
    assertThat(client.ask(1023, "0000651A 15 00000000"))
        .extracting(Message::type, Message::status)
        .containsExactly(100, 109);
    assertThat(client.ask(3, "00", transmitter(0, 1, 1, 0)).description()).contains("HopTableID");
    client.ok(3, "00", transmitter(0, 0, 1, 0), tlv(220, "01 00000005"));
    assertThat(client.next().hex()).isEqualTo("043E0000000A00000000");
  }

  @Test
  void speedwayRefusesWhatItsManualSaysItDoes() throws IOException {
    start(Profile.SPEEDWAY);
    String block = writeAs(347, "00000000", 3, 0, "0000".repeat(32));
    for (String opSpecs :
        List.of(
            read(3, 0, 0),
            read(3, 0, 61),
            write(3, 0, "0000".repeat(33)),
            read(3, 0, 1).repeat(9),
            block.repeat(3),
            tlv(346, "0005 00000000 C0 0001 0001"),
            tlv(210, "0001"))) {
      assertThat(client.ask(40, accessSpec(1, 0, ALL_TAGS, opSpecs)).status())
          .as(opSpecs)
          .isNotZero();
    }
    String surplus = tlv(179, "01", tlv(181, "0001 80 00000000"));
    assertThat(client.ask(20, roSpec(1, surplus, NO_STOP, aiSpec(ENDLESS))).description())
        .endsWith("GPITriggerValue does not belong here");
    assertThat(
            client
                .ask(20, roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS, transmitter(2, 1, 7, 81))))
                .description())
        .contains("the same on every antenna");
    client.ok(20, roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS, transmitter(2, 1, 0, 5))));
    assertThat(client.ask(20, roSpec(2, NO_START, NO_STOP, aiSpec(ENDLESS))).status())
        .isEqualTo(105);
    client.ok(40, accessSpec(1, 0, ALL_TAGS, block, block));
    assertThat(client.ask(40, accessSpec(1, 0, ALL_TAGS, block)).status()).isEqualTo(101);
  }

  @Test
  void strictRefusesWhatOthersLetPass() throws IOException {
    List<String> sloppy =
        List.of(
            accessSpec(1, 0, tlv(339, "61 0000 0000 0000"), read(3, 0, 1)),
            accessSpec(1, 0, tlv(339, "60 0020 0008 FF 0000"), read(3, 0, 1)),
            accessSpec(1, 0, ALL_TAGS, tlv(341, "0000 00000000 C0 0000 0001")));
    for (Profile profile : List.of(Profile.STRICT, Profile.FX9600)) {
      start(profile);
      for (String spec : sloppy) {
        assertThat(client.ask(40, spec).status())
            .as(spec)
            .isEqualTo(profile == Profile.STRICT ? 100 : 0);
        client.ok(41, u32(0));
      }
      stop();
    }
  }

  @Test
  void version11IsNegotiatedOnceForEachLink() throws IOException {
    start(Profile.LLRP_1_1);
    client.speak(2);
    assertThat(client.ask(26).status()).isEqualTo(110);
    Message versions = client.ask(46);
    assertThat(versions.hex()).startsWith("0838").endsWith("0102011F000800000000");
    assertThat(client.ask(47, "03").status()).isEqualTo(110);
    client.ok(47, "02");
    assertThat(client.ask(47, "02").status()).isEqualTo(112);
    assertThat(client.ok(26).version()).isEqualTo(2);
    client.speak(1);
    assertThat(client.ask(26).status()).isEqualTo(110);
    reconnect();
    client.ok(26);
  }

  @ParameterizedTest
  @CsvSource({"SPEEDWAY, 01 01 04 02", "STRICT, 01 01 05 03", "LLRP_1_1, 04 05 07 05"})
  void resultCodesDependOnTheReader(Profile profile, String codes) throws IOException {
    start(profile, tag.withAccessPassword(1).withLocked(Bank.RESERVED));
    if (profile == Profile.LLRP_1_1) {
      client.negotiate11();
    }
    List<String> results =
        List.of(
            client.access(read(3, 32, 1)),
            client.access(read(0, 2, 2)),
            client.access(writeAs(342, "00000002", 3, 0, "1111")),
            client.access(tlv(344, "0003 00000000", tlv(345, "00 04"))));
    assertThat(results)
        .extracting(result -> result.substring(8, 10))
        .containsExactly(codes.split(" "));
  }

  @Test
  void version11HasLoopsTimedReportsAndBlockPermalock() throws IOException {
    start(Profile.LLRP_1_1, tag);
    String looping =
        roSpec(1, IMMEDIATE, NO_STOP, aiSpec(ONE_ROUND), tlv(355, u32(3)), report(2, 0, "0080"));
    assertThat(client.ask(20, looping).description()).contains("type 355 is unknown");
    client.negotiate11();
    assertThat(
            client.access(
                tlv(358, "0006 00000000 C0 0000 0001 4000"),
                tlv(359, "0007 00000000 C0 0000 0001"),
                write(3, 7, "1111 2222")))
        .isEqualTo(tlv(361, "00 0006") + tlv(362, "00 0007 0001 4000") + tlv(350, "02 0002 0001"));

    client.enableEvents(9);
    client.install(looping);
    assertThat(List.of(client.next().event(), client.next().event()))
        .containsExactly(tlv(356, u32(1), u32(1)), tlv(356, u32(1), u32(2)));
    assertThat(client.next().tags()).singleElement().asString().endsWith("880003");

    client.run(roSpec(2, NO_START, NO_STOP, aiSpec(ENDLESS), report(6, 20, "0000")));
    assertThat(client.next().tags()).containsExactly("8D" + tag.epc());
  }
}
