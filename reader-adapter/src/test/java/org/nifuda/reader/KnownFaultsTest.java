package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;
import static org.nifuda.reader.Rig.assertReadsTheTag;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.ScriptedPeer;

/** Faults that users of other LLRP software have met. The numbers are issues of sllurp/sllurp. */
class KnownFaultsTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test // 151
  void aSecondClientIsToldThatTheReaderIsInUseAndTheFirstCarriesOn() throws Exception {
    TagReader first = rig.start(Profile.SPEEDWAY).open("");
    await().until(() -> !rig.messages.isEmpty());
    List<ReaderListener.Message> second = new CopyOnWriteArrayList<>();
    ReaderListener listener =
        new ReaderListener() {
          @Override
          public void onEvent(ReaderEvent event) {}

          @Override
          public boolean traces() {
            return true;
          }

          @Override
          public void onMessage(Message message) {
            second.add(message);
          }
        };

    ReaderException e =
        catchThrowableOfType(
            ReaderException.class, () -> TagReader.open(rig.emulator.address(), listener));

    assertThat(e.reason()).isEqualTo(ReaderException.Reason.BUSY);
    assertThat(second).isNotEmpty().noneMatch(ReaderListener.Message::sent);
    assertReadsTheTag(first);
  }

  @Test // 209
  void aQuietLinkIsKeptAliveByKeepalives() throws Exception {
    TagReader reader = rig.start(Profile.FX9600).open("keepalive=500ms");
    await().atMost(Duration.ofSeconds(30)).until(() -> rig.received("KEEPALIVE_ACK").size() > 4);
    assertReadsTheTag(reader);
    assertThat(rig.events).isEmpty();
  }

  @Test // 210
  void aRunThatWasCutShortLeavesNothingThatTheNextTripsOver() throws Exception {
    TagReader first = rig.start(Profile.SPEEDWAY).open("");
    TagAccess tag = first.access(first.inventory().get(0));
    rig.emulator.inject(new Fault.DropLink().after("ENABLE_ACCESSSPEC", 1));
    assertThatThrownBy(() -> tag.write(Bank.USER, 0, Octets.zeros(2)))
        .isInstanceOf(ReaderException.class);
    assertThat(rig.emulator.accessSpecIds()).hasSize(1);

    TagReader second = rig.open("");

    assertThat(rig.emulator.accessSpecIds()).isEmpty();
    assertThat(rig.emulator.roSpecIds()).isEmpty();
    assertReadsTheTag(second);
  }

  @Test // 210
  void closingWhileAnAnswerIsLateStillClearsTheReader() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("timeout=1m");
    rig.emulator.inject(new Fault.DelayAnswer(Duration.ofMinutes(1)).before("START_ROSPEC", 1));
    CompletableFuture<Throwable> reading =
        CompletableFuture.supplyAsync(
            () -> catchThrowable(reader::inventory), task -> new Thread(task).start());
    await().until(() -> !rig.received("START_ROSPEC").isEmpty());

    reader.close();

    assertThat(((ReaderException) reading.get()).reason()).isEqualTo(ReaderException.Reason.CLOSED);
    assertThat(rig.emulator.roSpecIds()).isEmpty();
  }

  @Test // 160 and 118
  void aReaderWithNoClockOrAWrongOneStillGivesSaneTimes() throws Exception {
    Clock year2000 = Clock.fixed(Instant.parse("2000-01-01T00:00:00Z"), ZoneOffset.UTC);
    for (LlrpEmulator.Builder builder :
        List.of(LlrpEmulator.builder().uptimeOnly(), LlrpEmulator.builder().clock(year2000))) {
      Instant before = Instant.now();
      assertThat(rig.start(builder).open("").inventory().get(0).sighting().time())
          .isBetween(before, Instant.now());
    }
  }

  @Test // 160
  void theGreetingWithUptimeIsAccepted() throws Exception {
    try (ScriptedPeer peer =
        new ScriptedPeer(
            wire -> {
              wire.send("043f000000200000000000f600160081000c00000000da3c043d010000060000");
              wire.answer(wire.receive(), 51, "011f000800000000");
            })) {
      assertThatThrownBy(() -> TagReader.open(peer.address() + "?timeout=1s"))
          .hasMessageContaining("no answer to DELETE_ROSPEC");
    }
  }

  @Test // 119
  void anErrorMessageForImpinjsExtensionsMeansStandardLlrp() throws Exception {
    rig.start(Profile.SPEEDWAY)
        .emulator
        .inject(new Fault.Refuse(109, true).onEvery("CUSTOM_MESSAGE"));
    TagReader reader = rig.open("");
    assertReadsTheTag(reader);
    assertThat(rig.received("CUSTOM_MESSAGE")).hasSize(1);
    assertThat(rig.received("ADD_ROSPEC")).noneMatch(frame -> frame.contains("0000651A"));
  }

  @Test // 115 and 75
  void tagsThatSession2HasSilencedAreStillRead() throws Exception {
    TagReader reader = rig.start(Profile.FX9600).open("session=2");
    rig.emulator.field().clear();
    rig.emulator.field().addAll(Tags.withUcodes(5));

    assertThat(reader.sweep(() -> false)).hasSize(5);
    assertThat(reader.sweep(() -> false)).isEmpty();
    assertThat(reader.readAll()).hasSize(5);
  }

  @Test // 124 and 63
  void aModeIsCheckedAndSentByItsIdentifier() throws Exception {
    rig.start(Profile.SPEEDWAY_R220);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rig.open("mode=5"))
        .withMessageEndingWith("modes are 2, 3, 1000");
    assertReadsTheTag(rig.open("mode=2"));
    // C1G2RFControl: ModeIndex 2, Tari 0
    assertThat(rig.received("ADD_ROSPEC"))
        .isNotEmpty()
        .allMatch(frame -> frame.contains("014F000800020000"));
  }

  @ParameterizedTest // 183
  @CsvSource({"30, 00C8", "10, 0000"})
  void powerIsLookedUpInTheReadersOwnTable(int dbm, String index) throws Exception {
    rig.start(Profile.FX9600).open("power=" + dbm).inventory();
    // RFTransmitter: HopTableID, ChannelIndex, TransmitPower
    assertThat(rig.received("ADD_ROSPEC"))
        .isNotEmpty()
        .allMatch(frame -> frame.contains("00E0000A00010001" + index));
  }

  @Test // 41
  void eachAccessSpecHasAFreshIdAndARefusalIsPassedOnInWords() throws Exception {
    TagReader reader = rig.start(Profile.SPEEDWAY).open("");
    TagAccess tag = reader.access(reader.inventory().get(0));
    for (int i = 0; i < 5; i++) {
      tag.read(Bank.USER, 0, 2);
    }
    assertThat(rig.received("ADD_ACCESSSPEC"))
        .map(frame -> frame.substring(28, 36))
        .hasSize(5)
        .doesNotHaveDuplicates();

    rig.emulator.inject(new Fault.Refuse(101).before("ADD_ACCESSSPEC", 1));
    assertThatThrownBy(() -> tag.read(Bank.USER, 0, 2))
        .hasMessageContaining("refused ADD_ACCESSSPEC with status 101 (M_FieldError)");
  }

  @Test // 134 and 70
  void aBulkReadHasNoOperationCount() throws Exception {
    TagReader reader = rig.start(Profile.FX9600).open("");
    rig.emulator.field().clear();
    rig.emulator.field().addAll(Tags.withUcodes(10));

    assertThat(reader.inventory()).hasSize(10).allMatch(tag -> tag.ucode().isPresent());
    // AccessSpecStopTrigger: Null, count 0
    assertThat(rig.received("ADD_ACCESSSPEC"))
        .isNotEmpty()
        .allMatch(frame -> frame.contains("00D00007000000"));
  }

  @ParameterizedTest // 69 and 108
  @ValueSource(booleans = {false, true})
  void aMasksLengthComesFromItsDataAndBothKindsOfRejectionAreErrors(boolean errorMessage)
      throws Exception {
    TagReader reader = rig.start(Profile.STRICT).open("");
    rig.emulator.field().clear();
    rig.emulator.field().add(Gen2Tag.of(Tags.NO_SERIAL, 1).withEpc(Octets.parse("1000")));
    TagAccess tag = reader.access(reader.inventory().get(0));

    tag.read(Bank.USER, 0, 2);
    assertThat(rig.received("ADD_ACCESSSPEC"))
        .last()
        .asString()
        .contains("0153000F6000200010FFFF00101000");

    rig.emulator.inject(new Fault.Refuse(100, errorMessage).before("ADD_ACCESSSPEC", 1));
    assertThatThrownBy(() -> tag.read(Bank.USER, 0, 2))
        .hasMessageContaining("refused ADD_ACCESSSPEC with status 100");
  }

  @Test // 107
  void aWriteAmongEqualEpcsGoesByTidWithACountOfOne() throws Exception {
    TagReader reader = rig.start(Profile.FX9600).open("");
    Gen2Tag twin = Gen2Tag.of(Chip.MONZA_4QT, 2).withEpc(rig.tag.epc());
    rig.emulator.field().add(twin);

    reader.access(Tags.find(reader.inventory(), twin)).write(Bank.USER, 0, Octets.parse("ABCD"));

    assertThat(rig.received("ADD_ACCESSSPEC"))
        .last()
        .asString()
        .contains("00D00007010001", "A000000060" + "FF".repeat(12) + "0060" + twin.tid());
    assertThat(Tags.find(reader.inventory(), rig.tag).ucode()).contains(Tags.ucode(1));
  }
}
