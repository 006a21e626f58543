package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.AT_END;
import static org.nifuda.emulator.Hex.ENDLESS;
import static org.nifuda.emulator.Hex.IMMEDIATE;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.observation;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.u16;
import static org.nifuda.emulator.Hex.u32;
import static org.nifuda.emulator.Hex.write;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.tagformat.Octets;

class RoSpecTest extends Bench {
  private static final String STARTED = tlv(249, "00 00000001 00000000");
  private static final String ENDED = tlv(249, "01 00000001 00000000");
  private static final String COUNT_AT_END = report(2, 0, "0080");

  private static String aiSpecEnded(int index) {
    return tlv(254, "00 00000001", u16(index));
  }

  /** Returns each message up to the end of ROSpec 1: an event, or how many tags a report has. */
  private List<String> story() throws IOException {
    List<String> story = new ArrayList<>();
    while (!story.contains(ENDED)) {
      Message message = client.next();
      story.add(message.type() == 61 ? message.tags().size() + " tags" : message.event());
    }
    return story;
  }

  private String state() throws IOException {
    return client.ok(26).body().substring(34, 36);
  }

  @Test
  void goesThroughItsThreeStates() throws IOException {
    start(Profile.SPEEDWAY);
    String spec = roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS));
    client.ok(20, spec);
    assertThat(client.ok(26).body()).isEqualTo("011F000800000000" + spec);
    assertThat(client.ask(22, u32(1)).description()).contains("disabled");
    client.ok(24, u32(0));
    assertThat(state()).isEqualTo("01");
    assertThat(client.ask(23, u32(1)).status()).isEqualTo(101);
    client.ok(22, u32(1));
    assertThat(state()).isEqualTo("02");
    assertThat(client.ask(22, u32(1)).status()).isEqualTo(101);
    client.ok(23, u32(1));
    assertThat(state()).isEqualTo("01");
    client.ok(25, u32(1));
    assertThat(state()).isEqualTo("00");
    client.ok(21, u32(0));
    assertThat(emulator.roSpecIds()).isEmpty();
  }

  @Test
  void reportsAndEventsComeInTheStandardsOrder() throws IOException {
    start(Profile.SPEEDWAY, tags(3));
    client.enableEvents(2, 6);
    client.run(
        roSpec(
            1,
            NO_START,
            NO_STOP,
            aiSpec(ONE_ROUND),
            aiSpec(tlv(184, "01 00000000")),
            report(1, 0, "0000")));
    assertThat(story())
        .containsExactly(STARTED, "3 tags", aiSpecEnded(1), "3 tags", aiSpecEnded(2), ENDED);
  }

  @Test
  void theShortestDurationStillSeesEveryTag() throws IOException {
    start(Profile.SPEEDWAY, tags(1500));
    client.enableEvents(2);
    client.run(roSpec(1, NO_START, tlv(182, "01 00000001"), aiSpec(ENDLESS), AT_END));
    assertThat(story()).containsExactly(STARTED, "1500 tags", ENDED);
  }

  @Test
  void reportsEveryNTagsAndTheRestAtTheEnd() throws IOException {
    start(Profile.SPEEDWAY, tags(5));
    client.enableEvents(2);
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND), report(2, 2, "0000")));
    assertThat(story()).containsExactly(STARTED, "2 tags", "2 tags", "1 tags", ENDED);
  }

  @Test
  void repeatsAreAccumulatedOverSoManyAttempts() throws IOException {
    start(Profile.SPEEDWAY, tag);
    client.run(
        roSpec(
            1,
            NO_START,
            NO_STOP,
            aiSpec(observation("02 00 0000 0003 0000 00000000")),
            COUNT_AT_END));
    assertThat(client.next().tags()).containsExactly("8D" + tag.epc() + "880003");
  }

  @Test
  void stopsAfterSoManyTags() throws IOException {
    start(Profile.SPEEDWAY, tags(5));
    client.run(
        roSpec(1, NO_START, NO_STOP, aiSpec(observation("00 00 0002 0000 0000 00000000")), AT_END));
    assertThat(client.next().tags()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01 00 0000 0000 0014 00000000", "00 00 FFFF 0000 0000 00000014"})
  void stopsWhenNothingIsNewOrAtTheTimeout(String trigger) throws IOException {
    start(Profile.SPEEDWAY, tags(2));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(observation(trigger)), AT_END));
    assertThat(client.next().tags()).hasSize(2);
  }

  @Test
  void anImmediateSpecRunsAgainOnASpeedwayAndReachesEveryTagInTime() throws IOException {
    start(Profile.SPEEDWAY, tags(3));
    client.install(
        roSpec(
            1, IMMEDIATE, NO_STOP, aiSpec(observation("00 00 0001 0000 0000 00000000")), AT_END));
    Set<String> seen = new HashSet<>();
    for (int run = 0; run < 20; run++) {
      seen.addAll(client.next().tags());
    }
    assertThat(seen).hasSize(3);
  }

  @Test
  void startsPeriodically() throws IOException {
    start(Profile.SPEEDWAY, tag);
    client.enableEvents(2);
    client.install(
        roSpec(
            1, tlv(179, "02", tlv(180, "00000005 0000000A")), NO_STOP, aiSpec(ONE_ROUND), AT_END));
    for (int i = 0; i < 3; i++) {
      assertThat(story()).containsExactly(STARTED, "1 tags", ENDED);
    }
  }

  @Test
  void anEnabledInputStartsAndStopsIt() throws IOException {
    start(Profile.SPEEDWAY, tag);
    client.enableEvents(1, 2);
    client.install(
        roSpec(
            1,
            tlv(179, "03", tlv(181, "0002 80 00000000")),
            tlv(182, "02 00000000", tlv(181, "0002 00 00000000")),
            aiSpec(ENDLESS),
            AT_END));
    emulator.setGpi(2, true);
    emulator.setGpi(2, false);
    assertThat(client.drain()).isEmpty();

    client.ok(3, "00", tlv(225, "0002 80 00"));
    emulator.setGpi(2, true);
    emulator.setGpi(2, false);
    assertThat(story())
        .containsExactly(tlv(248, "0002 80"), STARTED, tlv(248, "0002 00"), "1 tags", ENDED);
  }

  @Test
  void aHigherPriorityPreempts() throws IOException {
    start(Profile.LLRP_1_1);
    client.enableEvents(2);
    client.install(tlv(177, "00000002 05 00", tlv(178, IMMEDIATE, NO_STOP), aiSpec(ENDLESS)));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND)));
    assertThat(story())
        .containsExactly(
            tlv(249, "00 00000002 00000000"), tlv(249, "02 00000002 00000001"), STARTED, ENDED);
  }

  @Test
  void withNoTriggerTagsWaitForGetReport() throws IOException {
    start(Profile.SPEEDWAY, tags(2));
    assertThat(client.inventoryWith(report(0, 0, "0000"))).isEmpty();
    assertThat(client.ask(60).tags()).hasSize(2);
    assertThat(client.ask(60).tags()).isEmpty();
  }

  @Test
  void theSelectorPutsEveryItemInOrder() throws IOException {
    Clock clock = Clock.fixed(Instant.ofEpochSecond(1), ZoneOffset.UTC);
    // Gen2's Annex F gives the CRC 1835 for this PC and EPC.
    start(
        LlrpEmulator.builder().clock(clock), tag.withEpc(Octets.parse("111122223333444455556666")));
    assertThat(client.inventoryWith(tlv(237, "02 0000", tlv(238, "FFC0", tlv(348, "C0")))))
        .containsExactly(
            "8D111122223333444455556666 8900000001 8E0001 8A0001 810001 86CE 870001"
                .concat("8200000000000F4240 8400000000000F4240 880001 8C3000 8B1835 9000000000")
                .replace(" ", ""));
  }

  @Test
  void specsOutliveTheLinkAndGoOnWriting() throws IOException {
    start(Profile.SPEEDWAY);
    client.arm(accessSpec(4, 0, ALL_TAGS, write(3, 0, "ABCD")));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS)));
    client.close();
    await().until(() -> !emulator.isConnected());
    emulator.field().add(tag);
    await().until(() -> tag.memory(Bank.USER).startsWith(Octets.parse("ABCD")));
    assertThat(emulator.roSpecIds()).containsExactly(1L);
    assertThat(emulator.accessSpecIds()).containsExactly(4L);
  }
}
