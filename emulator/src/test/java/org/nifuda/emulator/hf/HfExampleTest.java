package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.junit.HfEmulatorExtension;

class HfExampleTest {
  @RegisterExtension
  static final HfEmulatorExtension READER =
      new HfEmulatorExtension(HfEmulator.builder(HfProfile.CR95HF));

  @Test
  void aWriteWithNoAnswerMayHaveWorked(HfEmulator emulator) throws IOException {
    HfTag label = HfTag.of(HfChip.ICODE_SLIX, 1);
    emulator.field().add(label);
    emulator.inject(new HfFault.LostAnswer(1));

    try (Host host = new Host(emulator)) { // your own code, given emulator.address()
      host.exchange("00 02 02 01 09", "00 00");
      host.exchange("04 07 02 21 00 CA FE F0 0D", "87 00");
    }

    assertThat(label.memory().toString()).startsWith("CAFEF00D");
  }
}
