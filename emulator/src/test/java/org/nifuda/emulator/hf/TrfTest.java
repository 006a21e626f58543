package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;

class TrfTest extends Desk {
  private static final String INVENTORY = "ISO 15693 Inventory request.\r\n";

  private static long uidsIn(String text) {
    return Pattern.compile("\\[\\p{XDigit}{16},").matcher(text).results().count();
  }

  @Test
  void version32EchoesAndShowsEverySlot() throws IOException {
    start(HfProfile.TRF7960, example(HfChip.ICODE_SLIX));
    assertThat(trf("14 060100"))
        .isEqualTo(
            "010B000304140601000000\r\n"
                + INVENTORY
                + "[,40]\r\n".repeat(9)
                + "[B951BDCA500104E0,5B]\r\n"
                + "[,40]\r\n".repeat(6));
    assertThat(trf("F000")).isEqualTo("0109000304F0000000\r\n");
    assertThat(trf("2B")).endsWith("\r\nUnknown command.\r\n");
    assertThat(trf("14 36010000")).endsWith(INVENTORY + "[,40]");
    host.exchange(ascii("\r\nx0108 00"), ascii("010800"));
    host.exchange(ascii("0304ff0000"), ascii("0304FF0000\r\nTRF7960 EVM \r\n"));
  }

  @Test
  void the2013FirmwareShowsOnlyTags() throws IOException {
    start(HfProfile.TRF7970A, example(HfChip.ICODE_SLIX).withAfi(7));
    assertThat(trf("14 060100")).isEqualTo(INVENTORY + "\r\n[B951BDCA500104E0,5B]\r\n");
    assertThat(trf("14 16010700")).contains(AIR_UID);
    assertThat(trf("14 16010800")).isEqualTo(INVENTORY + "\r\n");
    assertThat(List.of(trf("F000"), trf("F1FF"), trf("2B"), trf("12 0001")))
        .containsExactly(
            "AGC Toggle\r\n",
            "AM PM Toggle\r\n",
            "\r\n",
            "Register read request.\r\n[21][02]\r\n\r\n");
  }

  @ParameterizedTest
  @CsvSource({
    "TRF7960, 50, 1, 50",
    "TRF7960, 5, 4096, 5",
    "TRF7970A, 31, 1, 31",
    "TRF7970A, 5, 256, 5",
    // Every slot of the first round collides.
    "TRF7970A, 32, 1, 0"
  })
  void anticollisionFindsWhatTheFirmwareCan(HfProfile profile, int tags, int step, int found)
      throws IOException {
    start(profile, numbered(tags, step));
    assertThat(uidsIn(trf("14 060100"))).isEqualTo(found);
  }

  @Test
  void tagsThatThe2013FirmwareMissesAnswerAMaskFromTheHost() throws IOException {
    start(HfProfile.TRF7970A, example(HfChip.ICODE_SLIX), HfTag.of(HfChip.ICODE_SLIX, 0x01B9));
    assertThat(uidsIn(trf("14 060100"))).isZero();
    assertThat(trf("18 26010C B901")).contains("[z]");
    assertThat(trf("18 26010D B911")).contains("[0000" + AIR_UID + "]");
  }

  @ParameterizedTest
  @CsvSource({"TRF7960, []", "TRF7970A, [00]"})
  void onlyThe2013FirmwareSendsTheEofAfterALock(HfProfile profile, String bracket)
      throws IOException {
    HfTag tag = example(HfChip.TAG_IT_PLUS);
    start(profile, tag);
    assertThat(trf("18 2221 U 05 01020304")).contains("[0103]");
    assertThat(trf("18 6221 U 05 01020304")).contains("[00]");
    assertThat(trf("18 6222 U 05")).contains(bracket);
    assertThat(tag.isBlockLocked(5)).isTrue();
  }

  @Test
  void nothingIsHeardWithoutFieldAtAnotherRateOrPastTheBuffer() throws IOException {
    start(HfProfile.TRF7970A, example(HfChip.LRI2K));
    assertThat(trf("18 0223 001E")).contains("[" + "00".repeat(125) + "]");
    assertThat(trf("18 0223 001F")).contains("[]");
    assertThat(trf("18 0020 00")).contains("[]");
    trf("10 0001");
    assertThat(trf("18 0220 00")).contains("[]");
  }

  @Test
  void aStrayCharacterHangsThe2013FirmwareUntilItsPowerIsCut() throws IOException {
    start(HfEmulator.builder(HfProfile.TRF7970A));
    String identify = "0108000304FF0000";
    host.exchange(ascii(identify + "\r\n" + identify), ascii("TRF7970A EVM \r\n\r\n"));
    emulator.unplug();
    assertThat(emulator.requestCount()).isEqualTo(1);
    emulator.plug();
    try (Host again = new Host(emulator)) {
      again.exchange(ascii(identify), ascii("TRF7970A EVM \r\n\r\n"));
    }
  }
}
