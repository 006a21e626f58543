package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.emulator.Hex.AT_END;
import static org.nifuda.emulator.Hex.NO_START;
import static org.nifuda.emulator.Hex.NO_STOP;
import static org.nifuda.emulator.Hex.ONE_ROUND;
import static org.nifuda.emulator.Hex.accessSpecWith;
import static org.nifuda.emulator.Hex.aiSpec;
import static org.nifuda.emulator.Hex.byTid;
import static org.nifuda.emulator.Hex.read;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.roSpec;
import static org.nifuda.emulator.Hex.tlv;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoldingTest extends Bench {
  private static final String HOLD = tlv(226, "80");
  private static final String ON_GPI = tlv(179, "03", tlv(181, "0001 80 00000000"));

  /** Leaves a ROSpec behind, runs it once with no client, and calls again. */
  private void inventoryWhileAway() throws IOException {
    client.ok(3, "00", tlv(225, "0001 80 00"));
    client.install(roSpec(1, ON_GPI, NO_STOP, aiSpec(ONE_ROUND), report(2, 1, "0000")));
    client.ok(14);
    emulator.setGpi(1, true);
    reconnect();
    assertThat(client.drain()).isEmpty();
    client.send(64);
  }

  private List<String> backlog() throws IOException {
    return client.drain().stream()
        .map(each -> each.type() == 61 ? "tag " + each.tags().get(0).charAt(25) : each.event())
        .toList();
  }

  @Test
  void withoutHoldingWhatNobodyHeardIsLost() throws IOException {
    start(Profile.SPEEDWAY, tags(2));
    inventoryWhileAway();
    assertThat(backlog()).isEmpty();
  }

  @Test
  void speedwayHoldsReportsAndLosesEvents() throws IOException {
    start(Profile.SPEEDWAY, tags(2));
    client.enableEvents(1);
    client.ok(3, "00", HOLD);
    inventoryWhileAway();
    assertThat(backlog()).containsExactly("tag 1", "tag 2");
  }

  @Test
  void aFullBufferWarnsAndThenLosesTheNewest() throws IOException {
    start(LlrpEmulator.builder().profile(Profile.LLRP_1_1).reportBuffer(2), tags(4));
    client.enableEvents(1, 3);
    client.ok(3, "00", HOLD);
    inventoryWhileAway();
    assertThat(backlog())
        .containsExactly(tlv(248, "0001 80"), "tag 1", "tag 2", tlv(250, "64"), tlv(251));
  }

  @Test
  void fx9600HoldsUnaskedAndLosesTheOldest() throws IOException {
    start(LlrpEmulator.builder().profile(Profile.FX9600).reportBuffer(2), tags(4));
    client.ok(3, "00", tlv(220, "00 00000000"));
    inventoryWhileAway();
    assertThat(backlog()).containsExactly(tlv(251), "tag 3", "tag 4");
  }

  @Test
  void tagsThatAreNeverFetchedOverflowToo() throws IOException {
    start(LlrpEmulator.builder().reportBuffer(3), tags(5));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND), report(0, 0, "0000")));
    assertThat(backlog()).containsExactly(tlv(251));
    assertThat(client.ask(60).tags()).hasSize(3);
  }

  @Test
  void anAccessResultCanGoAheadOfTheReport() throws IOException {
    Gen2Tag[] tags = tags(2);
    start(Profile.SPEEDWAY, tags);
    client.arm(accessSpecWith(tlv(239, "01"), 1, 0, byTid(tags[1]), read(3, 0, 1)));
    client.run(roSpec(1, NO_START, NO_STOP, aiSpec(ONE_ROUND), AT_END));
    assertThat(backlog()).containsExactly("tag 2", "tag 1");
  }
}
