package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.nifuda.emulator.junit.LlrpEmulatorExtension;

// The example in docs/emulator.md is the class below, as it stands.
@ExtendWith(LlrpEmulatorExtension.class)
class ManualExampleTest {
  @Test
  void aLabelPulledAwayIsLeftHalfWritten(LlrpEmulator emulator) throws Exception {
    Gen2Tag label = Gen2Tag.of(Chip.MONZA_4QT, 1).leaveAfterWords(2);
    emulator.field().add(label);

    boolean written = LabelWriter.write(emulator.port(), "1111 2222 3333"); // your own code

    assertThat(written).isFalse();
    assertThat(label.memory(Bank.USER).toString()).startsWith("111122220000");
    assertThat(emulator.received()).extracting(ReceivedMessage::name).contains("ADD_ACCESSSPEC");
  }
}
