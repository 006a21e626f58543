package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.SharedData;

/** Frames from devices, drivers and manuals, by their line in frames.tsv. */
class CapturedFramesTest extends Desk {
  private static List<String> rows() {
    return SharedData.lines("hf-readers/frames.tsv");
  }

  private static Octets line(int number) {
    return Octets.parse(rows().get(number - 1).split("\t")[2]);
  }

  private static List<Octets> requests(String protocol) {
    List<Octets> frames =
        rows().stream()
            .filter(row -> row.startsWith(protocol + "\thost>reader"))
            .map(row -> Octets.parse(row.split("\t")[2]))
            .toList();
    assertThat(frames).isNotEmpty();
    return frames;
  }

  private static HfTag tag(HfChip chip, String uid) {
    return HfTag.of(chip, 0).withUid(Octets.parse(uid));
  }

  private void replay(int request, int reply) {
    host.exchange(line(request), line(reply));
  }

  private void alone(HfTag tag) {
    emulator.field().clear();
    emulator.field().add(tag);
  }

  @Test
  void everyFeigRequestSucceeds() throws IOException {
    for (Octets request : requests("feig")) {
      int body = request.get(0) == 2 ? 3 : 1;
      start(HfProfile.FEIG_LR1002);
      boolean addressed = request.get(body + 1) == 0xB0 && request.get(body + 3) == 1;
      String uid = addressed ? request.slice(body + 4, body + 12).toString() : UID;
      alone(tag(uid.startsWith("60") ? HfChip.MB89R118 : HfChip.ICODE_SLIX2, uid));
      assertThat(feig("81 01 12" + "00".repeat(13))).isEqualTo("00");
      host.send(request);
      assertThat(readFeig().slice(body, body + 3).toString())
          .as("%s", request)
          .isEqualTo("12%02X00".formatted(request.get(body + 1)));
    }
  }

  @Test
  void feigReversesEachBlock() throws IOException {
    HfTag small = tag(HfChip.TAG_IT_PLUS, "E00700000147677E");
    HfTag large = tag(HfChip.MB89R118, "6005000002112504");
    start(HfProfile.FEIG_CPR, small, large);
    host.exchange(line(2), Octets.parse("06 00 B0 00 D5 72"));
    host.exchange(line(4), Octets.parse("06 00 B0 00 D5 72"));
    assertThat(small.memory().toString()).startsWith("010203041112131421222324");
    host.exchange(feigFrame("FF B0 23 01" + small.uid() + "00 03", false), line(3));
    host.exchange(feigFrame("FF B0 23 01" + large.uid() + "03 03", false), line(5));
  }

  @Test
  void feigReplies() throws IOException {
    start(HfProfile.FEIG_CPR);
    replay(6, 9);
    replay(12, 16);
    host.exchange(feigFrame("FF B0 01", false), line(10));
    alone(tag(HfChip.EM4233, "E01680FF08005024"));
    replay(6, 7);
    alone(tag(HfChip.EM4233, "E01680FF08004FBC"));
    replay(6, 8);

    start(HfProfile.FEIG_MR102, tag(HfChip.ICODE_SLI_S, "E00402000001AA76").withDsfid(0xD1));
    replay(20, 21);
    alone(tag(HfChip.ICODE_SLIX2, "E004010809B9CB12").withDsfid(0x3E).withAfi(1));
    host.exchange(line(25), feigFrame("00 B0 00 3E E004010809B9CB12 01 03 4F 01", true));
  }

  @Test
  void everyCr95hfRequestIsUnderstood() throws IOException {
    for (Octets request : requests("st-cr95hf")) {
      start(HfProfile.CR95HF, example(HfChip.ICODE_SLIX));
      host.send(request);
      assertThat(host.read(1).get(0)).as("%s", request).isIn(0x00, 0x55, 0x80, 0x87);
      assertThat(emulator.received()).endsWith(request);
    }
  }

  @Test
  void cr95hfReplies() throws IOException {
    start(HfProfile.CR95HF);
    replay(32, 33);
    replay(34, 35);
    replay(36, 38);
    host.exchange(Octets.parse("02 01 01"), line(39));
    host.exchange(Octets.parse("02 02 09 00"), line(40));
    replay(37, 38);
    replay(41, 38);
    host.exchange("09 04 68 01 01 D0", "00 00");
    host.exchange(Octets.parse("08 03 69 01 00"), line(65));
    alone(tag(HfChip.LRI2K, "E00229D66C40E0CD"));
    replay(42, 43);
    alone(tag(HfChip.ICODE_SLIX, "E00401586DE02802"));
    replay(42, 66);
    alone(tag(HfChip.LRI2K, "E00221B4280110B7"));
    replay(42, 44);
    replay(45, 46);
    replay(50, 51);
    alone(tag(HfChip.ICODE_SLIX, "E0040150F390EB28"));
    host.exchange(line(42), Octets.parse("80 0D" + line(99) + "00"));
    alone(tag(HfChip.M24LR64E, "E0022C1392200607").withDsfid(0xFF));
    replay(42, 47);
    // The capture is of the older M24LR64-R: the same but for the IC reference, and so the CRC.
    host.exchange(line(48), line(49).slice(0, 17).concat(Octets.parse("5E")));
  }

  @Test
  void aTagItAnswersAWriteOnlyWithTheOptionFlagAndAfterAnEof() throws IOException {
    HfTag tag = tag(HfChip.TAG_IT_STANDARD, "E007C0E766A10F7A");
    start(HfProfile.CR95HF, tag);
    replay(55, 38);
    replay(56, 38);
    replay(42, 57);
    replay(58, 59);
    assertThat(tag.memory().isAll(0)).isTrue();
    replay(60, 61);
    assertThat(tag.memory().toString()).startsWith("01020304");
    replay(62, 61);
    replay(63, 64);
  }

  @ParameterizedTest
  @EnumSource(names = {"TRF7960", "TRF7970A"})
  void everyTrfRequestIsUnderstood(HfProfile profile) throws IOException {
    start(profile, example(HfChip.ICODE_SLIX));
    for (Octets request : requests("ti-trf-evm")) {
      String reply = trfText(request);
      assertThat(emulator.received()).contains(request);
      // Line 79 is a clone's command, and line 82 is for a block that this tag lacks.
      assertThat(reply.contains("Unknown"))
          .isEqualTo(profile == HfProfile.TRF7960 && request.equals(line(79)));
      assertThat(reply.contains("[]")).as(reply).isEqualTo(request.equals(line(82)));
      assertThat(reply.contains(AIR_UID + ",")).isEqualTo(reply.contains("Inventory"));
    }
  }

  @Test
  void trfReplies() throws IOException {
    start(HfProfile.TRF7970A);
    assertThat(ascii(trfText(line(67))).startsWith(line(68))).isTrue();
    assertThat(ascii(trfText(line(82))))
        .isEqualTo(ascii("Request mode.\r\n").concat(line(83)).concat(ascii("\r\n")));

    start(HfProfile.TRF7960, tag(HfChip.TAG_IT_PLUS, "E007000006D6AD6E"));
    Octets afterTrace = line(81).slice("80T60F40E".length(), line(81).length());
    assertThat(ascii(trfText(line(80))))
        .isEqualTo(line(80).concat(ascii("\r\nRequest mode.\r\n")).concat(afterTrace));
  }
}
