package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;

class FaultsTest extends Desk {
  private static final String WRITE = "0221 00 FFFFFFFF";
  private static final String READ = "0220 00";
  private static final Octets IDN = Octets.parse("01 00");
  private static final Octets IDENTITY =
      Octets.parse("000F").concat(ascii("NFC FS2JAST4\0")).concat(Octets.parse("2ACE"));
  private static final Duration NEVER = Duration.ofHours(1);

  private final HfTag tag = example(HfChip.ICODE_SLIX);

  @BeforeEach
  void startReader() throws IOException {
    start(HfProfile.CR95HF, tag);
  }

  /** Returns what comes for IDN under a fault: all up to the reply to two more requests. */
  private Octets identityUnder(HfFault fault) {
    emulator.inject(fault.at(1));
    host.send(IDN.concat(Octets.parse("0200 0200")));
    Octets got = Octets.EMPTY;
    while (!got.toString().endsWith("82008200")) {
      got = got.concat(host.read(1));
    }
    return got.slice(0, got.length() - 4);
  }

  @Test
  void noiseIsAddedBeforeInsideOrAfterAndFollowsTheSeed() throws IOException {
    List<Octets> replies =
        Stream.generate(() -> identityUnder(new HfFault.Noise(1))).limit(30).toList();
    assertThat(replies)
        .allSatisfy(reply -> assertThat(reply.length() - IDENTITY.length()).isBetween(1, 8))
        .anyMatch(reply -> reply.startsWith(IDENTITY))
        .anyMatch(reply -> reply.toString().endsWith(IDENTITY.toString()))
        .anyMatch(reply -> !reply.toString().contains(IDENTITY.toString()));
    start(HfProfile.CR95HF);
    assertThat(identityUnder(new HfFault.Noise(1))).isEqualTo(replies.get(0));
  }

  @Test
  void aBadCrcIsOneBit() {
    Octets reply = identityUnder(new HfFault.BadCrc(1));
    int bits = 0;
    for (int i = 0; i < IDENTITY.length(); i++) {
      bits += Integer.bitCount(reply.get(i) ^ IDENTITY.get(i));
    }
    assertThat(bits).isEqualTo(1);
  }

  @Test
  void splitAndLateRepliesAreWholeAndInOrder() {
    assertThat(identityUnder(new HfFault.SplitReply(Duration.ofMillis(5)))).isEqualTo(IDENTITY);
    assertThat(identityUnder(new HfFault.LateReply(Duration.ofMillis(20)))).isEqualTo(IDENTITY);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatIsHeldBackIsLostWithThePower(boolean split) {
    emulator.inject(split ? new HfFault.SplitReply(NEVER) : new HfFault.LateReply(NEVER));
    host.send(IDN);
    await().until(() -> emulator.received().contains(IDN));
    emulator.unplug();
    assertThatThrownBy(() -> host.read(split ? IDENTITY.length() : 1))
        .isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void aLostReplyStrikesTheNthRequestOnceItIsCarriedOut() {
    emulator.inject(new HfFault.LostReply(0).at(2));
    host.exchange("55 0407" + WRITE + "55", "55 55");
    converse(READ + "> 00FFFFFFFF");
  }

  @Test
  void faultsOfTheAirLastUntilCleared() {
    emulator.inject(new HfFault.NoResponse(1));
    emulator.inject(new HfFault.LostAnswer(1));
    converse(WRITE + "> -; 260100 > 0000 U");
    emulator.clear(new HfFault.NoResponse(1));
    converse(READ + "> 0000000000;" + WRITE + "> -;" + READ + "> 00FFFFFFFF");
    emulator.inject(new HfFault.MissedRead(1));
    converse("260100 > -");
    emulator.clearFaults();
    converse("260100 > 0000 U;" + WRITE + "> 00");
  }

  @Test
  void aWeakWriteIsAcknowledged() {
    emulator.inject(new HfFault.WeakWrite(1));
    converse(WRITE + "> 00");
    assertThat(tag.memory().slice(0, 4).isAll(0xFF)).isFalse();
  }

  @Test
  void aTagLeavesAndComesBack() {
    emulator.inject(new HfFault.TagLeaves(1, Optional.of(Duration.ofMillis(10))).at(1));
    converse(WRITE + "> -");
    await().until(() -> emulator.field().contains(tag));
    emulator.inject(new HfFault.TagLeaves(1).at(1));
    converse(READ + "> 00FFFFFFFF;" + READ + "> -");
    emulator.field().add(tag);
    emulator.inject(new HfFault.TagLeaves(1));
    converse(WRITE + "> -");
    assertThat(emulator.field().tags()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 01", "1, 01", "2, 0301", "3, 0302"})
  void aWriteIsCutAfterAnyBlock(int writes, String status) throws IOException {
    AtomicInteger stored = new AtomicInteger();
    start(HfProfile.FEIG_CPR, tag.leaveAfterWrites(writes).onWrite(stored::incrementAndGet));
    String write = "B02401 U 00 03 04" + "FF".repeat(12);
    assertThat(feig(write)).isEqualTo(status);
    assertThat(stored).hasValue(writes);
    assertThat(tag.memory().toString()).startsWith("FF".repeat(4 * writes) + "00");
    emulator.field().add(tag);
    assertThat(feig(write)).isEqualTo("00");
  }

  @Test
  void aListenerCanPullTheCableBetweenTwoBlocks() throws IOException {
    start(HfProfile.FEIG_CPR, tag.onWrite(() -> emulator.unplug()));
    assertThatThrownBy(() -> feig("B02401 U 00 02 04" + "FF".repeat(8)))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(tag.memory().toString()).startsWith("FFFFFFFF00");
  }

  @Test
  void anUnpluggedReaderComesBackInTimeOrWhenCleared() throws IOException {
    emulator.inject(new HfFault.Unplug(Duration.ofMillis(20)).at(1));
    assertThatThrownBy(() -> air(WRITE)).isInstanceOf(UncheckedIOException.class);
    assertThat(tag.memory().toString()).startsWith("FFFFFFFF");
    await().ignoreExceptions().untilAsserted(() -> new Host(emulator).close());
    emulator.inject(new HfFault.Unplug(NEVER));
    emulator.clearFaults();
    try (Host again = new Host(emulator)) {
      again.exchange("00 55", "55");
    }
  }

  @Test
  void anUnpluggingThatWaitedIsClearedAsItWasInjected() throws IOException {
    HfFault fault = new HfFault.Unplug(NEVER).at(1);
    emulator.inject(fault);
    assertThatThrownBy(() -> air(WRITE)).isInstanceOf(UncheckedIOException.class);
    emulator.clear(fault);
    try (Host again = new Host(emulator)) {
      again.exchange("00 55", "55");
    }
  }
}
