package org.nifuda.emulator.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;

class LlrpEmulatorExtensionTest {
  @RegisterExtension
  static final LlrpEmulatorExtension ZEBRA =
      new LlrpEmulatorExtension(LlrpEmulator.builder().profile(Profile.FX9600));

  private static final List<LlrpEmulator> GIVEN = new ArrayList<>();

  @BeforeEach
  void fillTheField(LlrpEmulator emulator) {
    GIVEN.add(emulator);
    emulator.field().add(Gen2Tag.of(Chip.M730, 1));
  }

  @RepeatedTest(2)
  void eachTestSharesANewEmulatorWithItsSetUp(LlrpEmulator emulator) {
    assertThat(emulator.profile()).isEqualTo(Profile.FX9600);
    assertThat(emulator.field().tags()).hasSize(1);
  }

  @Test
  void waitingForAMessageThatNeverComesSaysSo(LlrpEmulator emulator) {
    assertThatThrownBy(() -> emulator.awaitReceived("ADD_ROSPEC", Duration.ofMillis(1)))
        .isInstanceOf(TimeoutException.class)
        .hasMessage("no ADD_ROSPEC within 1 ms; received []");
  }

  @AfterAll
  static void allWereClosed() {
    assertThat(GIVEN)
        .doesNotHaveDuplicates()
        .allSatisfy(
            emulator ->
                assertThatThrownBy(emulator::clearFaults).hasMessage("the emulator is closed"));
  }
}
