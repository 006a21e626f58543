package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;

/** ISO/IEC 15693-3 and each chip's quirks, through the CR95HF, which passes frames unchanged. */
class ChipsTest extends Desk {
  @ParameterizedTest
  @CsvSource({
    "ICODE_SLI, E004010000000007, 112, 0F0000 1B03 01",
    "ICODE_SLIX, E004015000000007, 112, 0F0000 1B03 01",
    "ICODE_SLIX2, E004010800000007, 316, 0F0000 4F03 01",
    "ICODE_SLI_S, E004020000000007, 160, 0F0000 2703 02",
    "ICODE_SLI_L, E004030000000007, 32, 0F0000 0703 03",
    "TAG_IT_PLUS, E007000000000007, 256, 0F0000 3F03 88",
    "TAG_IT_STANDARD, E007C00000000007, 32, ",
    "TAG_IT_PRO, E007C40000000007, 32, ",
    "LRI2K, E002200000000007, 256, 0F0000 3F03 21",
    "M24LR04E, E002580000000007, 512, 0F0000 7F03 5A",
    "M24LR16E, E0024C0000000007, 2048, 0B0000 4E",
    "M24LR64E, E0025C0000000007, 8192, 0B0000 5E",
    "ST25DV04K, E002240000000007, 512, 0F0000 7F03 24",
    "ST25DV64K, E002260000000007, 8192, 0B0000 26",
    "ST25TV02K, E002230000000007, 256, 0F0000 3F03 23",
    "MB89R118, E008010000000007, 2000, 0F0000 F907 00",
    "MB89R119, E008020000000007, 232, 0F0000 3903 00",
    "EM4233, E016240000000007, 208, 0F0000 3303 02",
    "EM4233_SLIC, E016280000000007, 128, 0F0000 1F03 02",
    "GENERIC_NO_SYSTEM_INFO, E0FD000000000007, 64, ",
    "GENERIC_8, E0FE000000000007, 256, 0F0000 1F07 00"
  })
  void identityAndSize(HfChip chip, String uid, int octets, String information) throws IOException {
    HfTag tag = HfTag.of(chip, 7);
    assertThat(tag.uid()).hasToString(uid);
    assertThat(tag.memory().length()).isEqualTo(octets);
    start(HfProfile.CR95HF, tag.withUid(Octets.parse(UID)));
    assertThat(air("222B U").replace(AIR_UID, ""))
        .isEqualTo(information == null ? "0101" : "00" + hex(information));
  }

  @ParameterizedTest
  @CsvSource({
    // What every chip does.
    "LRI2K, 2221 U 05 01020304 > 00; 2222 U 05 > 00; 6223 U 0401 > 00 0000000000 0101020304",
    "LRI2K, 0222 05 > 00; 0222 05 > 0111; 0221 05 01020304 > 0112; 022C 0402 > 00 000100",
    "LRI2K, 0220 40 > 0110; 0223 3F01 > 0110; 0221 00 0102 > 0102; 0220 > 0102",
    "LRI2K, 0229 3E > 00; 022A > 00; 0229 02 > 0112; 022A > 0111; 260100 > 00 3E U",
    "LRI2K, 0227 27 > 00; 0228 > 00; 0227 00 > 0112; 360127 00 > 0000 U; 360120 00 > 0000 U",
    "LRI2K, 0227 27 > 00; 360100 00 > 0000 U; 360107 00 > -; 360128 00 > -",
    "LRI2K, 2224 U 0000 01020304 > 0101; 0224 0000 01020304 > -; 22A5 02 U > 0101",
    "LRI2K, 2202 U > -; 260100 > -; 0220 00 > -; 2220 U 00 > 0000000000; 2226 U > 00; 260100 > 0000"
        + " U",
    "LRI2K, 0202 > -; 1220 00 > -; 2225 U > 00; 1220 00 > 0000000000; 2225 0000000000000000 > -;"
        + " 1220 00 > -",
    "LRI2K, 4221 00 01020304 > -; > 00; > -; 4221 01 01020304 > -; 0220 01 > 0001020304; > -",
    "LRI2K, 260105 19 > 0000 U; 260105 09 > -; 260140 U > 0000 U; 060140 U > -; 260108 > -",
    "LRI2K, 06010C B901 > -; > -; > -; > -; > -; > 0000 U; > -",
    // Quirks.
    "ICODE_SLI, 6221 U 00 01020304 > 010F; 4221 00 01020304 > -; > -; 0220 00 > 0000000000",
    "ICODE_SLIX, 0222 00 > 00; 2221 U 00 01020304 > 010F; 0221 00 01020304 > -; 2220 U 1C > 010F",
    "ICODE_SLIX, 0223 1B05 > 0000000000; 022C 1A05 > 000000",
    "ICODE_SLIX2, 2221 U 4F 01000000 > 00; 0221 4F 01000000 > 00; 2221 U 4F 11223344 > 010F; 0220"
        + " 4F > 0002000000",
    "ICODE_SLI_S, 2223 U 0001 > 010F; 222C U 0000 > 010F; 4220 00 > 000000000000",
    "TAG_IT_PLUS, 0229 02 > 0103; 4229 02 > -; > 00; 0222 00 > 0103; 4222 00 > -; > 00",
    "TAG_IT_STANDARD, 6229 U 02 > 0101; 2223 U 0001 > 0101; 2226 U > 0101; 0220 08 > 00B951BDCA",
    "TAG_IT_PRO, 4221 0A 27000000 > -; > 00; 360127 00 > 0000 U; 360128 00 > -",
    "M24LR04E, 0223 1E01 > 00 0000000000000000; 0223 1F01 > 010F; 0223 0020 > 010F; 0A20 0000 >"
        + " 0103",
    "M24LR64E, 0220 00 > 010F; 0A21 FF07 01020304 > 00; 0A23 FF07 00 > 0001020304; 0A20 0008 >"
        + " 0110",
    "M24LR16E, 0A2B > 000F U 0000 FF01 03 4E; 0A2C FF01 0000 > 0000; 0229 02 > 00",
    "ST25DV64K, 223B 1F U > 001F U 0000 FF07 03 26; 0231 0001 01020304 > 00; 0230 0001 >"
        + " 0001020304",
    "ST25DV64K, 0232 0001 > 00; 4233 FF00 0100 > 00 0000000000 0100000000; 023C 0001 0000 > 0001",
    "ST25DV04K, 0224 0001 0102030405060708 > 00; 0220 01 > 0005060708; 0224 0004 00 > 010F",
    "ST25TV02K, 2230 U 0000 > 0101; 223B 0F U > 0101",
    "MB89R118, 0221 00 0102030405060708 > 00; 0223 0000 > 00 0102030405060708; 0223 0002 > 010F",
    "MB89R119, 2225 U > 0101; 222C U 0000 > 0101; 0224 0001 0102030405060708 > 00",
    "EM4233, 0222 00 > 00; 2221 U 00 01020304 > -; 2220 U 34 > -; 0223 3305 > 0000000000",
    "GENERIC_NO_SYSTEM_INFO, 0229 02 > 00; 260100 > 0002 U; 2223 U 0001 > 0101; 222C U 0000 > 0101",
    "GENERIC_8, 0221 00 0102030405060708 > 0103; 4221 00 0102030405060708 > -; > 00"
  })
  void conversations(HfChip chip, String steps) throws IOException {
    start(HfProfile.CR95HF, example(chip));
    converse(steps);
  }

  @Test
  void tagsInOneSlotCollideUnlessOneDrownsTheOther() throws IOException {
    HfTag other = HfTag.of(HfChip.ICODE_SLIX, 0x09);
    start(HfProfile.CR95HF, example(HfChip.ICODE_SLIX), other);
    converse("260100 > z; 060100 > -" + "; > -".repeat(8) + "; > z" + "; > -".repeat(7));
    converse("060104 09 > 0000 09000000500104E0" + "; > -".repeat(10) + "; > 0000 U");
    other.weak();
    converse("260100 > 0000 U; 2202 U > -; 260100 > 0000 09000000500104E0");
  }

  @Test
  void losingTheFieldWakesAQuietTag() throws IOException {
    HfTag tag = example(HfChip.ICODE_SLIX);
    start(HfProfile.CR95HF, tag);
    converse("2202 U > -; 260100 > -");
    host.exchange("02020000 02020109", "0000 0000");
    converse("260100 > 0000 U; 2202 U > -");
    emulator.field().remove(tag);
    emulator.field().add(tag);
    converse("260100 > 0000 U");
  }

  @Test
  void aTagShowsWhatWasSetAndRefusesWhatItCannotHold() throws IOException {
    HfTag tag = example(HfChip.LRI2K).withUserMemory(Octets.parse("0102030405")).withBlockLocked(1);
    start(HfProfile.CR95HF, tag.withAfi(7).withAfiLocked().withDsfid(2).withDsfidLocked());
    converse("4223 0001 > 00 0001020304 0105000000; 0227 00 > 0112; 0229 00 > 0112");
    assertThat(
            List.of(
                tag.isBlockLocked(0), tag.isBlockLocked(1), tag.isAfiLocked(), tag.isDsfidLocked()))
        .containsExactly(false, true, true, true);
    assertThatThrownBy(() -> tag.withUserMemory(Octets.zeros(257))).hasMessageContaining("256");
    assertThatThrownBy(() -> tag.withBlockLocked(64)).hasMessageContaining("0 to 63");
    assertThatThrownBy(() -> tag.withUid(Octets.zeros(7))).hasMessageContaining("8 octets");
    assertThatThrownBy(() -> tag.withAfi(256)).hasMessageContaining("0 to 255");
    assertThatThrownBy(() -> HfTag.of(HfChip.ICODE_SLI, -1)).hasMessageContaining("serial");
    assertThatThrownBy(() -> HfTag.of(HfChip.TAG_IT_PRO, 1).withDsfid(2))
        .hasMessageContaining("no DSFID");
  }
}
