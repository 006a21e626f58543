package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.AT_END;
import static org.nifuda.emulator.Hex.ENDLESS;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.command;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.session;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.u16;
import static org.nifuda.emulator.Hex.u32;
import static org.nifuda.emulator.Hex.write;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InventoryTest extends Bench {
  private final HandClock clock = new HandClock();

  /** A filter on one bit of the serial number, counted from the least significant. */
  private static String bitIsSet(int bit, String action) {
    return tlv(331, "00", tlv(332, "80", u16(95 - bit), "0001 80"), action);
  }

  private List<Integer> serials(String... antennaConfiguration) throws IOException {
    return client.inventory(antennaConfiguration).stream().map(epc -> epc.get(11)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "00, 00, 2 3",
    "00, 01, 1 2 3",
    "00, 02, 3",
    "00, 03, 1",
    "04, 05, 1 2 4",
    "03, 03, 4",
    "01, 04, 1 4"
  })
  void filtersActInOrder(String first, String second, String expected) throws IOException {
    start(Profile.SPEEDWAY, tags(4));
    assertThat(serials(command(bitIsSet(0, tlv(334, first)), bitIsSet(1, tlv(334, second)))))
        .extracting(String::valueOf)
        .containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"LLRP_1_1, 2", "SPEEDWAY, 4"})
  void stateAwareSingulationIsHonouredOrIgnored(Profile profile, int seen) throws IOException {
    start(profile, tags(4));
    // Assert SL on odd tags, and query for A and ~SL. A reader that ignores it selects all.
    String filter = bitIsSet(0, tlv(333, "00 00") + tlv(334, "02"));
    String aware =
        tlv(
            222,
            "0000",
            tlv(
                330,
                "80",
                filter,
                bitIsSet(0, tlv(333, "00 01") + tlv(334, "05")),
                session(0, tlv(337, "40"))));
    assertThat(serials(aware)).hasSize(seen).contains(2, 4);
  }

  @ParameterizedTest
  @CsvSource({"0, 1 1 1 1 1", "1, 1 0 1 1 1", "2, 1 0 0 0 1", "3, 1 0 0 0 1"})
  void aSessionsFlagLastsAsLongAsGen2Says(int session, String expected) throws IOException {
    start(LlrpEmulator.builder().profile(Profile.STRICT).clock(clock), tag);
    List<String> seen = new ArrayList<>();
    for (int seconds : new int[] {0, 0, 4, 4, 6}) {
      clock.advance(Duration.ofSeconds(seconds));
      seen.add(String.valueOf(serials(command(session(session))).size()));
    }
    assertThat(seen).containsExactly(expected.split(" "));
  }

  @Test
  void aSecondInventoryInSession2GivesAnEmptyReport() throws IOException {
    start(LlrpEmulator.builder().profile(Profile.FX9600).clock(clock), tags(5));
    client.send(64);
    assertThat(serials(command(session(2)))).hasSize(5);
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND, command(session(2))), AT_END));
    assertThat(client.next().hex()).startsWith("043D0000000A");
  }

  @Test
  void eachAntennaHasItsOwnFieldAndCanBeUnplugged() throws IOException {
    start(Profile.SPEEDWAY, tag);
    emulator.field(3).add(tag, -70);
    String epc = "8D" + tag.epc();
    assertThat(client.inventoryWith(report(2, 0, "1400")))
        .containsExactly(epc + "81000186CE", epc + "81000386BA");
    assertThat(client.inventoryWith(report(2, 0, "0480"))).containsExactly(epc + "86CE880002");
    emulator.setAntennaConnected(1, false);
    assertThat(client.next().event()).isEqualTo(tlv(255, "00 0001"));
    assertThat(client.ok(2, "0001 02 0000 0000").body()).endsWith(tlv(221, "00 0001 0000"));
    assertThat(client.inventoryWith(report(2, 0, "1000"))).containsExactly(epc + "810003");
    assertThatThrownBy(() -> emulator.field(5))
        .hasMessage("there is no antenna 5: the speedway profile has 4");
  }

  @Test
  void lessPowerOrSensitivityLosesTheWeakTags() throws IOException {
    start(Profile.SPEEDWAY, tag);
    emulator.field().add(Gen2Tag.of(Chip.M730, 2), -65);
    assertThat(serials()).containsExactly(1, 2);
    assertThat(serials(tlv(222, "0001", tlv(224, "0001 0000 0001")))).containsExactly(1);
    assertThat(serials(tlv(222, "0001", tlv(223, "000C")))).containsExactly(1);
  }

  @Test
  void withAirTimeAShortSpecDoesNotReachEveryTag() throws IOException {
    AirTime slow = new AirTime(Duration.ZERO, Duration.ZERO, Duration.ofMinutes(1));
    Gen2Tag[] tags = tags(50);
    start(LlrpEmulator.builder().airTime(slow), tags);
    client.arm(accessSpec(1, 0, ALL_TAGS, write(3, 0, "1111")));
    client.run(roSpec(1, NO_START, tlv(182, "01 00000014"), aiSpec(ENDLESS), AT_END));
    assertThat(client.next().tags()).hasSize(1);
    assertThat(tags)
        .filteredOn(each -> !each.memory(Bank.USER).isAll(0))
        .hasSize(1)
        .doesNotContain(tags[0]);
  }

  @Test
  void withAirTimeARoundStillReachesEveryTagOnce() throws IOException {
    start(LlrpEmulator.builder().airTime(AirTime.TYPICAL), tags(20));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND), AT_END));
    assertThat(client.next().tags()).hasSize(20).allMatch(each -> each.contains("880001"));
  }

  @Test
  void withAirTimeAResultWaitsForItsTimeAndAStopDoesNotFreeTheAir() throws IOException {
    Duration minute = Duration.ofMinutes(1);
    Gen2Tag[] tags = tags(1);
    start(LlrpEmulator.builder().airTime(new AirTime(Duration.ZERO, Duration.ZERO, minute)), tags);
    client.arm(accessSpec(1, 0, ALL_TAGS, write(3, 0, "1111")));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS), report(2, 1, "0000")));
    assertThat(client.drainTags()).isEmpty();

    client.ok(23, u32(1));
    assertThat(client.drainTags()).hasSize(1);

    client.ok(22, u32(1));
    client.ok(23, u32(1));
    assertThat(client.drainTags()).isEmpty();
    assertThat(emulator.airTimeUsed()).isEqualTo(minute);
  }
}
