package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.AT_END;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.byTid;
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
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Octets;

class AccessTest extends Bench {
  private static final String USER_LOCK = tlv(345, "00 04");

  @Test
  void readsEachBank() throws IOException {
    start(Profile.SPEEDWAY, tag.withUserMemory(Octets.parse("CAFE01")).withKillPassword(7));
    assertThat(client.access(read(0, 0, 2), read(1, 1, 1), read(2, 0, 6), read(3, 0, 2)))
        .isEqualTo(
            tlv(349, "00 0001 0002 00000007")
                + tlv(349, "00 0001 0001 3400")
                + tlv(349, "00 0001 0006 E2801105 2000 000000000001")
                + tlv(349, "00 0001 0002 CAFE0100"));
  }

  @Test
  void theFirstFailureEndsTheSpec() throws IOException {
    start(Profile.SPEEDWAY, tag);
    assertThat(client.access(write(3, 0, "1111"), read(3, 30, 3), write(3, 1, "2222")))
        .isEqualTo(tlv(350, "00 0002 0001") + tlv(349, "01 0001 0000"));
    assertThat(tag.memory(Bank.USER).toString()).startsWith("11110000");
  }

  @Test
  void aWritePastTheEndKeepsTheWordsThatFit() throws IOException {
    Gen2Tag small = Gen2Tag.of(Chip.MONZA_4D, 1);
    start(Profile.SPEEDWAY, small);
    assertThat(client.access(write(3, 0, "1111 2222 3333"))).isEqualTo(tlv(350, "01 0002 0002"));
    assertThat(small.memory(Bank.USER)).hasToString("11112222");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 000000000000",
    "1, 0, 111100000000",
    "2, 1, 111122220000",
    "3, 2, 111122223333"
  })
  void aTagLeavesBetweenWords(int words, int acknowledged, String stored) throws IOException {
    AtomicInteger heard = new AtomicInteger();
    start(Profile.SPEEDWAY, tag.leaveAfterWords(words).onWordWritten(heard::incrementAndGet));
    assertThat(client.access(write(3, 0, "1111 2222 3333")))
        .isEqualTo(tlv(350, "04 0002", u16(acknowledged)));
    assertThat(tag.memory(Bank.USER).toString()).startsWith(stored);
    assertThat(heard).hasValue(words);
    assertThat(emulator.field().contains(tag)).isFalse();

    emulator.field().add(tag);
    assertThat(client.access(write(3, 0, "1111 2222 3333"))).isEqualTo(tlv(350, "00 0002 0003"));
  }

  @Test
  void aListenerCanTakeTheTagAwayMidWrite() throws IOException {
    start(Profile.STRICT, tag.onWordWritten(() -> emulator.field().remove(tag)));
    assertThat(client.access(write(3, 0, "1111 2222"))).isEqualTo(tlv(350, "05 0002 0001"));
  }

  @Test
  void onlyTheEarliestEnabledMatchRuns() throws IOException {
    Gen2Tag[] tags = tags(2);
    start(Profile.SPEEDWAY, tags);
    client.ok(40, accessSpec(9, 0, ALL_TAGS, write(3, 0, "9999")));
    client.arm(accessSpec(5, 0, byTid(tags[1]), write(3, 0, "5555")));
    client.arm(accessSpec(3, 0, ALL_TAGS, write(3, 0, "3333")));
    client.inventory();
    assertThat(tags[0].memory(Bank.USER).toString()).startsWith("3333");
    assertThat(tags[1].memory(Bank.USER).toString()).startsWith("5555");
    assertThat(emulator.accessSpecIds()).containsExactly(9L, 5L, 3L);
  }

  @Test
  void patternsAreMaskedInvertedAndAnded() throws IOException {
    Gen2Tag[] tags = tags(7);
    start(Profile.SPEEDWAY, tags);
    // The last three bits of the TID are 1x1, and the last two of the EPC are not 11.
    String targets = tlv(339, "A0 005D 0003 A0 0003 E0") + tlv(339, "40 007E 0002 C0 0002 C0");
    client.arm(accessSpec(1, 0, targets, write(3, 0, "FFFF")));
    client.inventory();
    assertThat(tags).filteredOn(each -> !each.memory(Bank.USER).isAll(0)).containsExactly(tags[4]);
  }

  @Test
  void theOperationCountIsForAllTagsTogetherAndCountsFailures() throws IOException {
    start(Profile.SPEEDWAY, tags(3));
    client.arm(accessSpec(7, 2, ALL_TAGS, read(3, 99, 1)));
    String failed = "9000000007" + tlv(349, "01 0001 0000");
    assertThat(client.inventoryWith(report(2, 0, "0040")))
        .extracting(each -> each.substring(26))
        .containsExactly(failed, failed, "9000000000");
    assertThat(emulator.accessSpecIds()).isEmpty();
    assertThat(client.ask(41, u32(7)).status()).isEqualTo(101);
  }

  @Test
  void aLockedBankNeedsThePassword() throws IOException {
    start(Profile.SPEEDWAY, tag);
    client.access(write(0, 2, "12345678"), tlv(344, "0003 12345678", USER_LOCK));
    assertThat(tag.isLocked(Bank.USER)).isTrue();
    assertThat(client.access(write(3, 0, "1111"))).isEqualTo(tlv(350, "02 0002 0000"));
    assertThat(client.access(writeAs(342, "12345678", 3, 0, "1111")))
        .isEqualTo(tlv(350, "00 0002 0001"));
  }

  @Test
  void aPermalockCannotBeUndone() throws IOException {
    start(Profile.SPEEDWAY, tag);
    assertThat(client.access(tlv(344, "0003 00000000", tlv(345, "01 04"))))
        .isEqualTo(tlv(352, "00 0003"));
    assertThat(client.access(tlv(344, "0003 00000000", tlv(345, "00 02"), tlv(345, "03 04"))))
        .isEqualTo(tlv(352, "02 0003"));
    assertThat(tag.isPermalocked(Bank.USER)).isTrue();
    assertThat(tag.isLocked(Bank.EPC)).isFalse();
    assertThat(client.access(write(3, 0, "1111"))).isEqualTo(tlv(350, "02 0002 0000"));
    assertThat(client.access(write(2, 0, "1111"))).isEqualTo(tlv(350, "02 0002 0000"));
  }

  @Test
  void aKilledTagIsSilent() throws IOException {
    start(Profile.SPEEDWAY, tag);
    assertThat(client.access(tlv(343, "0004 00000005"))).isEqualTo(tlv(351, "01 0004"));
    tag.withKillPassword(5);
    assertThat(client.access(tlv(343, "0004 00000006"))).isEqualTo(tlv(351, "03 0004"));
    assertThat(client.access(tlv(343, "0004 00000005"))).isEqualTo(tlv(351, "00 0004"));
    assertThat(tag.isKilled()).isTrue();
    assertThat(client.inventory()).isEmpty();
  }

  @Test
  void blockWritesAndErases() throws IOException {
    start(Profile.LLRP_1_1, tag);
    assertThat(
            client.access(
                writeAs(347, "00000000", 3, 0, "1111 2222 3333"),
                tlv(346, "0005 00000000 C0 0001 0001")))
        .isEqualTo(tlv(354, "00 0002 0003") + tlv(353, "00 0005"));
    assertThat(tag.memory(Bank.USER).toString()).startsWith("111100003333");
  }

  @Test
  void aCountOfZeroReadsToTheEndOfTheEpcOrTheBank() throws IOException {
    start(Profile.STRICT, Gen2Tag.of(Chip.MONZA_4D, 1));
    assertThat(client.access(read(1, 6, 0), read(3, 0, 0)))
        .isEqualTo(tlv(349, "00 0001 0002 00000001") + tlv(349, "00 0001 0002 00000000"));
  }

  @Test
  void aNewPcWordChangesTheLengthOfTheEpc() throws IOException {
    start(Profile.SPEEDWAY, tag);
    assertThat(client.access(write(1, 1, "4800"))).isEqualTo(tlv(350, "01 0002 0000"));
    client.access(write(1, 1, "1000 ABCD 1234"));
    assertThat(client.inventoryWith(report(2, 0, "0000")))
        .containsExactly(tlv(241, "0020 ABCD1234"));
  }

  @Test
  void tenThousandTagsAreEachReadOnceInReportsOfTwoThousand() throws IOException {
    start(Profile.SPEEDWAY, tags(10_000));
    client.arm(accessSpec(1, 0, ALL_TAGS, read(2, 0, 6), read(3, 0, 14)));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND), AT_END));
    List<Message> reports = client.drain();
    assertThat(reports)
        .extracting(each -> each.tags().size())
        .containsExactly(2000, 2000, 2000, 2000, 2000);
    assertThat(reports.stream().flatMap(each -> each.tags().stream()).distinct().count())
        .isEqualTo(10_000);
  }

  @Test
  void eachTagIsWrittenInACycleOfItsOwn() throws IOException {
    Gen2Tag[] tags = tags(1000);
    start(Profile.SPEEDWAY, tags);
    for (Gen2Tag each : tags) {
      client.arm(accessSpec(1, 1, byTid(each), write(3, 0, each.tid().toString())));
      assertThat(
              client.inventory(
                  command(tlv(331, "00", tlv(332, "80 0000 0060", each.tid().toString())))))
          .containsExactly(each.epc());
    }
    assertThat(tags).allMatch(each -> each.memory(Bank.USER).startsWith(each.tid()));
  }
}
