package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.ALL_TAGS;
import static org.nifuda.emulator.Hex.AT_END;
import static org.nifuda.emulator.Hex.accessSpec;
import static org.nifuda.emulator.Hex.accessSpecWith;
import static org.nifuda.emulator.Hex.command;
import static org.nifuda.emulator.Hex.impinj;
import static org.nifuda.emulator.Hex.read;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.session;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.write;
import static org.nifuda.emulator.Hex.writeAs;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImpinjTest extends Bench {
  private static final String FAST_ID = report(2, 0, "0000", impinj(50, impinj(51, "0001")));
  private static final String TWO_WORDS = impinj(40, impinj(41, "0002"));

  private void startEnabled(Profile profile, Gen2Tag... tags) throws IOException {
    start(profile, tags);
    client.enableImpinjExtensions();
  }

  @Test
  void extensionsMustBeEnabledOnEachLinkThoughTheirSettingsLast() throws IOException {
    startEnabled(Profile.SPEEDWAY);
    client.ok(3, "00", TWO_WORDS);
    reconnect();
    assertThat(client.ask(3, "00", TWO_WORDS).description())
        .endsWith("needs IMPINJ_ENABLE_EXTENSIONS on this link");
    assertThat(client.ok(2, "0000 00 0000 0000").body()).doesNotContain("0000651A");
    client.enableImpinjExtensions();
    assertThat(client.ok(2, "0000 00 0000 0000").body()).contains(impinj(41, "0002"));
  }

  @Test
  void fastIdTellsApartTagsWithOneEpcUnlessTheTidIsShort() throws IOException {
    Gen2Tag twin = Gen2Tag.of(Chip.HIGGS_3, 2).withEpc(tag.epc());
    startEnabled(Profile.SPEEDWAY, tag, twin, Gen2Tag.of(Chip.UCODE_G2XM, 3).withEpc(tag.epc()));
    assertThat(client.inventory()).hasSize(1);
    String epc = "8D" + tag.epc();
    assertThat(client.inventoryWith(FAST_ID))
        .containsExactly(
            epc + impinj(55, "0006" + tag.tid()), epc + impinj(55, "0006" + twin.tid()), epc);
  }

  @Test
  void bothOptimizedReadsAlwaysRunAndComeFirst() throws IOException {
    startEnabled(Profile.SPEEDWAY, tag);
    client.arm(accessSpec(1, 0, ALL_TAGS, write(3, 0, "1111")));
    String selector =
        impinj(50, impinj(53, "0001"), impinj(65, "0001", read(3, 40, 1), read(2, 0, 2)));
    assertThat(client.inventoryWith(report(2, 0, "0000", selector)))
        .containsExactly(
            "8D"
                + tag.epc()
                + tlv(349, "01 0001 0000")
                + tlv(349, "00 0001 0002 E2801105")
                + tlv(350, "00 0002 0001")
                + impinj(57, "EC78"));
  }

  @Test
  void twoWordBlocksAreAlignedAndFailOnOtherChips() throws IOException {
    startEnabled(Profile.SPEEDWAY, tag.leaveAfterWords(5));
    String write = writeAs(347, "00000000", 3, 1, "1111".repeat(7));
    client.ok(3, "00", TWO_WORDS);
    // Words 1, then 2 and 3, are acknowledged. The tag leaves on 4 and 5.
    assertThat(client.access(write)).isEqualTo(tlv(354, "04 0002 0003"));
    emulator.field().add(Gen2Tag.of(Chip.HIGGS_3, 1));
    assertThat(client.access(write)).isEqualTo(tlv(354, "04 0002 0001"));
    client.arm(accessSpecWith(impinj(40, impinj(41, "0001")), 1, 1, ALL_TAGS, write));
    assertThat(client.inventoryWith(AT_END))
        .singleElement()
        .asString()
        .endsWith(tlv(354, "00 0002 0007"));
  }

  @Test
  void retriesHideMostMissedCommands() throws IOException {
    startEnabled(Profile.SPEEDWAY, tags(400));
    emulator.inject(new Fault.NoResponse(0.5));
    client.arm(accessSpecWith(impinj(40, impinj(63, "0003")), 1, 0, ALL_TAGS, read(3, 0, 1)));
    assertThat(client.inventoryWith(AT_END))
        .filteredOn(each -> each.endsWith(tlv(349, "02 0001 0000")))
        .hasSizeBetween(10, 45);
  }

  @Test
  void blockPermalockIsACustomOpSpec() throws IOException {
    startEnabled(Profile.SPEEDWAY, tag);
    assertThat(
            client.access(
                impinj(42, "0006 00000000 C0 0000 0001 C000"),
                impinj(44, "0007 00000000 C0 0000 0001"),
                impinj(42, "0008 00000000 C0 0000 0001 0800")))
        .isEqualTo(impinj(43, "00 0006") + impinj(45, "00 0007 0001 C000") + impinj(43, "06 0008"));
  }

  @Test
  void searchModesSteerTheSessionFlag() throws IOException {
    HandClock clock = new HandClock();
    start(LlrpEmulator.builder().clock(clock), tag, Gen2Tag.of(Chip.HIGGS_3, 2));
    client.enableImpinjExtensions();
    assertThat(client.inventory(command(session(2)))).hasSize(2);
    assertThat(client.inventory(command(session(2), impinj(23, "0001")))).hasSize(2);
    assertThat(client.inventory(command(session(2), impinj(23, "0001")))).isEmpty();
    assertThat(client.inventory(command(session(2), impinj(23, "0005")))).hasSize(2);
    assertThat(client.inventory(command(session(2), impinj(23, "0001")))).hasSize(2);
    assertThat(client.inventory(command(session(2), impinj(23, "0002")))).hasSize(2);
    String tagFocus = command(session(1), impinj(23, "0003"));
    List<Integer> seen = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      seen.add(client.inventory(tagFocus).size());
      clock.advance(Duration.ofMillis(600));
    }
    assertThat(seen).as("only the Monza stays quiet").containsExactly(2, 0, 1);
  }

  @Test
  void aFixedFrequencyListIsForRegionsThatDoNotHop() throws IOException {
    String list = command(impinj(26, "0002 0000 0001 0004"));
    startEnabled(Profile.SPEEDWAY_JAPAN, tag);
    assertThat(client.inventoryWith(report(2, 0, "0800"), list))
        .singleElement()
        .asString()
        .endsWith("870004");
    stop();
    startEnabled(Profile.SPEEDWAY);
    assertThat(client.ask(3, "00", list).description()).contains("FixedFrequencyMode");
  }

  @Test
  void theLinkMonitorHangsUpAfterUnansweredKeepalives() throws IOException {
    startEnabled(Profile.SPEEDWAY);
    client.ok(3, "00", tlv(220, "01 00000005"), impinj(38, "0001 0002"));
    assertThat(List.of(client.next().type(), client.next().type())).containsExactly(62, 62);
    assertThat(client.next().event()).isEqualTo(tlv(257));
  }
}
