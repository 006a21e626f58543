package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.emulator.Hex.read;
import static org.nifuda.emulator.Hex.tlv;
import static org.nifuda.emulator.Hex.write;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Octets;

class ChipTest extends Bench {
  @ParameterizedTest
  @CsvSource({
    "monza-4qt, E28011052000000000001234, 3000, 64",
    "MONZA_R6, E28011602000000000001234, 3000, 0",
    "m750, E28011902000000000001234, 3400, 4",
    "higgs-3, E20034120000000000001234, 3000, 64",
    "higgs-9, E28038212000000000001234, 3000, 86",
    "ucode-g2xm, E200600300001234, 3000, 64",
    "ucode-7xm, E2806D122000000000001234, 3000, 128"
  })
  void aChipHasItsTidPcAndUserMemory(String name, String tid, String pc, int userOctets) {
    Gen2Tag made = Gen2Tag.of(Chip.named(name), 0x1234);
    assertThat(made.tid()).hasToString(tid);
    assertThat(made.memory(Bank.EPC).slice(2, 4)).hasToString(pc);
    assertThat(made.memory(Bank.USER)).isEqualTo(Octets.zeros(userOctets));
  }

  @Test
  void factoryEpcsDifferBetweenChipsWithOneSerialNumber() {
    assertThat(Chip.all()).extracting(chip -> Gen2Tag.of(chip, 1).epc()).doesNotHaveDuplicates();
  }

  @Test
  void aCustomChipMayHaveNoSerialNumber() {
    Chip chip = Chip.custom("plain", Octets.parse("E2001234"), 2, 96, 256);
    assertThat(Gen2Tag.of(chip, 1).tid())
        .isEqualTo(Gen2Tag.of(chip, 2).tid())
        .hasToString("E2001234");
    assertThat(Gen2Tag.of(chip, 1).epc()).isNotEqualTo(Gen2Tag.of(chip, 2).epc());
    assertThatThrownBy(() -> Chip.custom("odd", Octets.EMPTY, 2, 96, 100))
        .hasMessageContaining("userBits is a multiple of 16");
  }

  @Test
  void aLongEpcTakesFromAHiggsUserMemory() {
    assertThat(Gen2Tag.of(Chip.HIGGS_9, 1).withEpc(Octets.zeros(62)).memory(Bank.USER).length())
        .isEqualTo(2 * (49 - 31));
  }

  @Test
  void anM781HasOnePassword() {
    assertThat(Gen2Tag.of(Chip.M781, 1).withAccessPassword(0x12345678).memory(Bank.RESERVED))
        .hasToString("1234567812345678");
  }

  @Test
  void aUcode9HasNoAccessPasswordAndNoUserMemory() throws IOException {
    start(Profile.SPEEDWAY, Gen2Tag.of(Chip.UCODE_9, 1));
    assertThat(client.access(write(0, 0, "1111 2222 3333"))).isEqualTo(tlv(350, "02 0002 0002"));
    assertThat(client.access(read(3, 0, 1))).isEqualTo(tlv(349, "01 0001 0000"));
  }
}
