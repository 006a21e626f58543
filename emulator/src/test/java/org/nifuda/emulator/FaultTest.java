package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.ENDLESS;
import static org.nifuda.emulator.Hex.IMMEDIATE;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.bytes;
import static org.nifuda.emulator.Hex.read;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.u32;
import static org.nifuda.emulator.Hex.write;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.tagformat.Octets;

class FaultTest extends Bench {
  private static final Duration UNTIL_CLEARED = Duration.ofHours(1);
  private static final String WRITE = write(3, 0, "1111 2222 3333");

  private List<Octets> seenWith(long seed) throws IOException {
    start(LlrpEmulator.builder().seed(seed), tags(200));
    emulator.inject(new Fault.MissedRead(0.5));
    List<Octets> seen = client.inventory();
    emulator.clear(new Fault.MissedRead(0.5));
    assertThat(client.inventory()).hasSize(200);
    stop();
    return seen;
  }

  @Test
  void theSeedDecidesWhichReadsAreMissed() throws IOException {
    assertThat(seenWith(1))
        .hasSizeBetween(70, 130)
        .isEqualTo(seenWith(1))
        .isNotEqualTo(seenWith(2));
  }

  @Test
  void aTagThatDoesNotHearGivesNoResponse() throws IOException {
    start(Profile.SPEEDWAY, tag);
    emulator.inject(new Fault.NoResponse(1));
    assertThat(client.access(read(3, 0, 1))).isEqualTo(tlv(349, "02 0001 0000"));
    assertThat(client.access(WRITE)).isEqualTo(tlv(350, "05 0002 0000"));
    assertThat(tag.memory(Bank.USER).isAll(0)).isTrue();
  }

  @Test
  void aWeakWriteReportsSuccessAndSetsOnlySomeOfItsBits() throws IOException {
    start(Profile.SPEEDWAY, tag);
    emulator.inject(new Fault.WeakWrite(1));
    assertThat(client.access(write(3, 0, "00FF".repeat(32)))).isEqualTo(tlv(350, "00 0002 0020"));
    assertThat(tag.memory(Bank.USER).toString())
        .matches("(00(?!FF)..){32}")
        .isNotEqualTo("0000".repeat(32));
  }

  @Test
  void aTagLeavesMidWriteAndMayComeBack() throws IOException {
    start(Profile.SPEEDWAY, tag);
    emulator.inject(new Fault.TagLeaves(1, Optional.of(Duration.ofMillis(5))));
    assertThat(client.access(WRITE)).isEqualTo(tlv(350, "04 0002 0000"));
    await().until(() -> emulator.field().contains(tag));
    emulator.clearFaults();
    emulator.inject(new Fault.TagLeaves(1));
    client.access(WRITE);
    assertThat(emulator.field().tags()).isEmpty();
    assertThat(tag.memory(Bank.USER).toString()).matches("(1111|0000)0+");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLinkDropsBeforeOrAfterTheNthMessageWithNothingSaid(boolean after) throws IOException {
    start(Profile.SPEEDWAY, tag);
    Fault drop = new Fault.DropLink();
    emulator.inject(after ? drop.after("ENABLE_ROSPEC", 2) : drop.before("ENABLE_ROSPEC", 2));
    client.inventory();
    client.arm(accessSpec(1, 1, ALL_TAGS, WRITE));
    client.ok(20, roSpec(1, IMMEDIATE, NO_STOP, aiSpec(ONE_ROUND)));
    client.send(24, u32(1));
    assertThat(client.isClosedByReader()).isTrue();
    assertThat(tag.memory(Bank.USER).toString())
        .startsWith(after ? "111122223333" : "000000000000");
    assertThat(emulator.roSpecIds()).containsExactly(1L);
  }

  @Test
  void aStallLosesNothingAndKeepsTheOrder() throws Exception {
    start(Profile.SPEEDWAY);
    emulator.inject(new Fault.StallLink(UNTIL_CLEARED).before("ADD_ROSPEC", 1));
    int add = client.send(20, roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS)));
    int enable = client.send(24, u32(1));
    emulator.awaitReceived("ADD_ROSPEC", UNTIL_CLEARED);
    emulator.setAntennaConnected(2, false);
    assertThat(emulator.roSpecIds()).isEmpty();
    emulator.clearFaults();
    assertThat(client.next().event()).isEqualTo(tlv(255, "00 0002"));
    assertThat(client.next()).extracting(Message::id, Message::status).containsExactly(add, 0);
    assertThat(client.next()).extracting(Message::id, Message::status).containsExactly(enable, 0);
  }

  @Test
  void aStallEndsByItself() throws IOException {
    start(Profile.SPEEDWAY);
    emulator.inject(new Fault.StallLink(Duration.ofMillis(20)));
    assertThat(client.ask(26).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"SPEEDWAY, 0000", "FX9600, 0002"})
  void onlyASpeedwayGivesUpAStalledLinkForANewOne(Profile profile, String status)
      throws IOException {
    start(profile);
    emulator.inject(new Fault.StallLink(UNTIL_CLEARED));
    try (Client second = Client.dial(emulator)) {
      assertThat(second.next().event()).isEqualTo(tlv(256, status));
    }
  }

  @Test
  void aHalfOpenLinkIsDeafAndTheReaderIsFree() throws IOException {
    start(Profile.SPEEDWAY);
    emulator.inject(new Fault.HalfOpenLink());
    client.send(20, roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS)));
    try (Client second = Client.connect(emulator)) {
      assertThat(second.drain()).isEmpty();
    }
    emulator.close();
    assertThat(emulator.received())
        .extracting(ReceivedMessage::name)
        .containsExactly("GET_ROSPECS");
    assertThat(client.isClosedByReader()).as("the first thing it hears is the end").isTrue();
  }

  @Test
  void aRebootBetweenTwoWordsLosesEverythingButTheTags() throws IOException {
    HandClock clock = new HandClock();
    start(LlrpEmulator.builder().clock(clock).uptimeOnly(), tag);
    tag.onWordWritten(() -> emulator.inject(new Fault.Reboot(UNTIL_CLEARED)));
    clock.advance(Duration.ofDays(1));
    client.ok(3, "00", tlv(219, "0001 80"));
    client.arm(accessSpec(1, 0, ALL_TAGS, WRITE));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS)));
    assertThat(client.isClosedByReader()).isTrue();
    try (Client early = Client.dial(emulator)) {
      assertThat(early.isClosedByReader()).isTrue();
    }
    emulator.clearFaults();
    clock.advance(Duration.ofMillis(1));
    try (Client again = Client.dial(emulator)) {
      assertThat(again.next().body()).contains(tlv(129, "00000000000003E8"));
      assertThat(again.ask(60).tags()).isEmpty();
    }
    assertThat(tag.memory(Bank.USER).toString()).startsWith("11110000");
    assertThat(emulator.roSpecIds()).isEmpty();
    assertThat(emulator.accessSpecIds()).isEmpty();
    assertThat(emulator.gpo(1)).isFalse();
  }

  @Test
  void aBusyReaderTurnsClientsAway() throws IOException {
    emulator = LlrpEmulator.start();
    emulator.inject(new Fault.Busy());
    try (Client first = Client.dial(emulator)) {
      assertThat(first.next().event()).isEqualTo(tlv(256, "0002"));
    }
    emulator.clear(new Fault.Busy());
    client = Client.connect(emulator);
  }

  @Test
  void anyMessageCanBeRefusedInEitherForm() throws IOException {
    start(Profile.SPEEDWAY);
    emulator.inject(new Fault.Refuse(401).before("ADD_ROSPEC", 1));
    emulator.inject(new Fault.Refuse(109, true).onEvery("GET_ACCESSSPECS"));
    String spec = roSpec(1, NO_START, NO_STOP, aiSpec(ENDLESS));
    assertThat(client.ask(20, spec))
        .extracting(Message::type, Message::status)
        .containsExactly(30, 401);
    client.ok(20, spec);
    for (int i = 0; i < 2; i++) {
      assertThat(client.ask(44))
          .extracting(Message::type, Message::status)
          .containsExactly(100, 109);
    }
  }

  @Test
  void aDelayedAnswerIsOvertaken() throws IOException {
    start(Profile.SPEEDWAY);
    emulator.inject(new Fault.DelayAnswer(Duration.ofMillis(50)).onEvery("GET_ROSPECS"));
    client.sendRaw(bytes("041A 0000000A 00000001  042C 0000000A 00000002"));
    assertThat(List.of(client.next().id(), client.next().id())).containsExactly(2, 1);
  }

  @Test
  void nonsenseIsRefusedWhenTheFaultIsMade() {
    assertThatThrownBy(() -> new Fault.WeakWrite(Double.NaN)).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> new Fault.DropLink().before("ADD_ROSPECS", 1))
        .hasMessageContaining("the nearest is 'ADD_ROSPEC'");
    assertThatThrownBy(() -> new Fault.Refuse(101).after("ADD_ROSPEC", 1))
        .hasMessageContaining("before");
  }
}
