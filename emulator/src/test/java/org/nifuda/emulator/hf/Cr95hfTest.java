package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;

class Cr95hfTest extends Desk {
  @Test
  void theFirstOctetOnlyWakesIt() throws IOException {
    start(HfEmulator.builder(HfProfile.CR95HF));
    host.exchange("55 55 02020000", "55 0000");
    assertThat(emulator.requestCount()).isEqualTo(2);
    host.exchange("070E" + "00".repeat(14) + "55 55", "000108 55");
  }

  @Test
  void echoesFillAHalfRequestUntilItIsInStepAgain() throws IOException {
    start(HfProfile.CR95HF);
    host.exchange("04 05 22" + "55".repeat(5), "8700 55");
  }

  @Test
  void longRepliesPutLengthBitsInTheCode() throws IOException {
    start(HfProfile.CR95HF, example(HfChip.ST25DV64K));
    host.exchange("04 04 02 23 00 3F", "A0 04");
    host.read(260);
    host.exchange("04 04 02 23 00 82", "C0 10");
    host.read(528);
    host.exchange("04 04 02 23 00 83", "89 00");
  }

  @ParameterizedTest
  @CsvSource({
    "09, 240100 > -; 270100 > -; 260100 > 0000 U",
    "29, 240100 > 0000 U; 260100 > -",
    "0B, 270100 > 0000 U; 260100 > -",
    "08, 260100 > -; 260100 F60A > 0000 U",
    "05, 0221 00 01020304 > -; 0220 00 > 0001020304"
  })
  void itHearsOnlyWhatItIsSetFor(String settings, String steps) throws IOException {
    start(HfProfile.CR95HF, example(HfChip.ICODE_SLIX));
    host.exchange("02 02 01" + settings, "00 00");
    converse(steps);
  }
}
