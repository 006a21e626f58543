package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;

class FeigTest extends Desk {
  private static final String DONE = "06 00 B0 00 D5 72";

  private void talk(String steps) {
    for (String step : steps.split(";")) {
      String[] sides = step.split(">");
      assertThat(feig(sides[0])).as(step).isEqualTo(hex(sides[1].replace("U", UID)));
    }
  }

  @Test
  void theWorkedExamples() throws IOException {
    HfTag tag = example(HfChip.ICODE_SLIX);
    start(HfProfile.FEIG_CPR, tag);
    host.exchange("0F FF B0 2B 01" + UID + "AC C1", "13 00 B0 00 00" + UID + "00 03 1B 01 68 54");
    host.exchange("11 FF B0 22 01" + UID + "05 01 29 7A", DONE);
    host.exchange("10 FF B0 27 01" + UID + "07 D4 B0", DONE);
    host.exchange("10 FF B0 29 01" + UID + "3E 4B 55", DONE);
    host.exchange("0F FF B0 2A 01" + UID + "8B ED", DONE);
    assertThat(List.of(tag.afi(), tag.dsfid())).containsExactly(7, 0x3E);
    assertThat(tag.isBlockLocked(5) && tag.isDsfidLocked()).isTrue();

    HfTag locked = example(HfChip.LRI2K).withBlockLocked(5);
    start(HfProfile.FEIG_CPR, locked);
    host.exchange(
        feigFrame("FF B0 24 01" + UID + "04 02 04 04030201 08070605", false),
        Octets.parse("08 00 B0 95 12 05 FC 09"));
    assertThat(locked.memory().slice(16, 24)).hasToString("0102030400000000");
  }

  @ParameterizedTest
  @CsvSource({
    "FEIG_CPR, LRI2K, 5200 > 00; 5201 > 11; 99 > 80; 6500 > 81; B077 00 > 80; 6600 > 00 0303004453"
        + " 0D30 00FF 00FF",
    "FEIG_CPR, LRI2K, B02201 U 0101 > 00; B02309 U 0002 > 00 0204 0000000000 0100000000; B02301 U"
        + " 0101 > 00 0104 0000000000; B02C01 U 0003 > 00 03 000100",
    "FEIG_CPR, LRI2K, B02301 U 0021 > 11; B02301 U 0000 > 11; B02301 U 4001 > 95 10; B02321 U 03"
        + " 0000 01 > 81",
    "FEIG_CPR, M24LR64E, B02301 U 0001 > 95 0F",
    "FEIG_CPR, ICODE_SLI_L, B02301 U 0003 > 00 0304 0000000000 0000000000 0000000000",
    "FEIG_MR102, ICODE_SLIX, B02301 U 1A05 > 00 0204 0000000000 0000000000; B02301 U 0036 > 11",
    "FEIG_MR102, TAG_IT_STANDARD, B02B01 U > 95 01",
    "FEIG_LR1002, LRI2K, B00201 U > 00; B00100 > 01; B02601 U > 00; B00100 > 00 01 0300 U; B00180 >"
        + " 01",
    "FEIG_LR1002, LRI2K, B02802 > 01; B02501 U > 00; B02802 > 00; B02800 > 95 11",
    "FEIG_LR1002, LRI2K, 6A00 > 00; B00100 > 01; 6A01 > 00; B00100 > 00 01 0300 U",
    "FEIG_LR1002, GENERIC_8, B02401 U 000108 0102030405060708 > 95 03 00"
  })
  void conversations(HfProfile profile, HfChip chip, String steps) throws IOException {
    start(profile, example(chip));
    talk(steps);
  }

  @Test
  void theOptionFlagComesFromTheUid() throws IOException {
    HfTag tag = HfTag.of(HfChip.TAG_IT_PLUS, 1);
    start(HfProfile.FEIG_CPR, tag);
    talk("B02400 000104 04030201 > 95 03 00; B02401" + tag.uid() + "000104 04030201 > 00");
  }

  @ParameterizedTest
  @CsvSource({"M24LR64E, 5E", "ST25DV64K, 26"})
  void extendedAddressingReachesEveryBlock(HfChip chip, String reference) throws IOException {
    HfTag tag = HfTag.of(chip, 1);
    start(HfProfile.FEIG_LR1002, tag);
    String uid = tag.uid().toString();
    talk("B02B01" + uid + "> 00 00" + uid + "00 00 00" + reference);
    talk("B02B21" + uid + "> 00 00" + uid + "00 03 07FF" + reference);
    talk("B02421" + uid + "03 0100 01 04 04030201 > 00");
    assertThat(tag.memory().slice(1024, 1028)).hasToString("01020304");
    talk("B02321" + uid + "03 00FE 03 > 00 0304 0000000000 0000000000 0004030201");
  }

  @Test
  void aReplyTooLongForAStandardFrameIsAdvanced() throws IOException {
    start(HfProfile.FEIG_LR1002, example(HfChip.LRI2K));
    host.exchange(
        feigFrame("FF B0 23 01" + UID + "00 40", false),
        feigFrame("00 B0 00 40 04" + "00".repeat(5 * 64), true));
  }

  @Test
  void manyTagsComeInParts() throws IOException {
    start(HfProfile.FEIG_LR1002, numbered(50, 0x1000));
    List<String> parts = List.of(feig("B00100"), feig("B00180"), feig("B00180"));
    assertThat(parts).map(part -> part.substring(0, 4)).containsExactly("9418", "9418", "0002");
    assertThat(emulator.field().tags())
        .allMatch(tag -> String.join("", parts).contains("0300" + tag.uid()));
  }

  @Test
  void aCprReportsFourAtATimeAndEachOnce() throws IOException {
    start(HfProfile.FEIG_CPR, numbered(6, 1));
    assertThat(List.of(feig("B00100"), feig("B00100"), feig("B00100"), feig("69"), feig("B00100")))
        .map(reply -> (reply + "--").substring(0, 4))
        .containsExactly("9304", "0002", "01--", "00--", "9304");
    talk("8105" + "00".repeat(14) + "> 00; 69 > 00");
    assertThat(feig("B00100")).isEqualTo(feig("B00100"));
  }

  @Test
  void faultyFramesAndThoseForOthersGetNoReply() throws IOException {
    start(HfProfile.FEIG_CPR);
    host.send("05 FF 65 E5 CC" + "02 00 07 FF 65 6E 61" + feigFrame("12 65", false));
    host.exchange(feigFrame("00 69", false), Octets.parse("06 00 69 00 F6 FA"));
    start(HfProfile.FEIG_MR102);
    host.send("05 FF 65 E5 CB");
    talk("69 > 00");
  }
}
