package org.nifuda.reader.internal.llrp.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.tagformat.Octets;

class ReportDecoderTest {
  private static final String GOOD = "00F0 0011 8D 303400000000000000000001";

  private static ReportDecoder.Report decode(String entries) {
    int length = 10 + Octets.parse(entries).length();
    return ReportDecoder.decode(
        Octets.parse("043D%08X00000007".formatted(length) + entries).toByteArray());
  }

  @Test
  void keepsAReportWithAResultCodeOfLlrp11() {
    TagReportData tag =
        decode("00f0001a8d303400000000000000000001015d00090400010000").tags().get(0);
    assertThat(tag.epc()).hasToString("303400000000000000000001");
    assertThat(tag.results().get(0).failure()).contains(Reason.OVERRUN);
  }

  @ParameterizedTest
  @CsvSource({
    "349, 1, TAG_ERROR",
    "349, 2, NO_ANSWER",
    "349, 5, LOCKED",
    "349, 6, WRONG_PASSWORD",
    "350, 1, OVERRUN",
    "350, 2, LOCKED",
    "354, 3, LOW_POWER",
    "350, 5, NO_ANSWER",
    "350, 7, WRONG_PASSWORD",
    "352, 1, LOW_POWER",
    "352, 5, WRONG_PASSWORD",
    "352, 7, LOCKED",
    "351, 4, NO_ANSWER",
    "349, 200, READER_ERROR"
  })
  void readsACodeByItsOperation(int type, int code, Reason reason) {
    assertThat(new OpSpecResult(type, code, 1, Octets.EMPTY, 0).failure()).contains(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00F0 0004", // no EPC
        "00F0 0008 8D 303400", // an EPC cut short
        "00F0 000B 00F1 0007 0060 30", // more bits than octets
        "00F0 0008 00F1 0000", // a parameter of length 0
        "00F0 0007 FF 0000" // a TV type that no version has
      })
  void losesOnlyTheOddEntry(String odd) {
    ReportDecoder.Report report = decode(GOOD + odd + GOOD);
    assertThat(report.tags()).hasSize(2);
    assertThat(report.faults()).isEqualTo(1);
  }

  @Test
  void keepsTheEpcOfAnEntryWhoseReadResultLies() {
    TagReportData tag =
        decode("00F0 001C 8D 303400000000000000000001 015D 000B 00 0001 000E ABCD").tags().get(0);
    assertThat(tag.results()).isEmpty();
  }

  @Test
  void stepsOverXpcWordsAndKeepsVendorParameters() {
    TagReportData tag =
        decode(
                "00F0 0028 8D 303400000000000000000001 93 0001 94 0002 03FF 000E 000000A1 000002C5"
                    + " 1234 81 0003")
            .tags()
            .get(0);
    assertThat(tag.antennaId()).isEqualTo(3);
    assertThat(tag.custom())
        .containsExactly(new TagReportData.VendorParameter(161, 709, Octets.parse("1234")));
  }

  @Test
  void takesParametersInAnyOrderAndKeepsThatOfResults() {
    TagReportData tag =
        decode(
                "00F0 0030 015E 0009 00 0007 0002 88 0004 015D 000B 00 0008 0001 ABCD"
                    + " 86 C4 81 0003 8D 303400000000000000000001 93 0001")
            .tags()
            .get(0);

    assertThat(tag.epc()).hasToString("303400000000000000000001");
    assertThat(List.of(tag.tagSeenCount(), tag.peakRssi(), tag.antennaId()))
        .containsExactly(4, -60, 3);
    assertThat(tag.results())
        .containsExactly(
            new OpSpecResult(350, 0, 7, Octets.EMPTY, 2),
            new OpSpecResult(349, 0, 8, Octets.parse("ABCD"), 0));
  }

  @Property(seed = "9", tries = 3000)
  void keepsTheNeighboursOfAnyEntry(@ForAll @Size(max = 40) byte[] junk) {
    String odd = "00F0%04X".formatted(4 + junk.length) + Octets.of(junk);
    List<TagReportData> tags = decode(GOOD + odd + GOOD).tags();
    assertThat(tags).hasSizeBetween(2, 3);
    assertThat(tags.get(tags.size() - 1)).usingRecursiveComparison().isEqualTo(tags.get(0));
  }

  @Property(seed = "10", tries = 3000)
  void readsAnyEventOrStatusWithoutFailing(
      @ForAll @IntRange(min = 246, max = 290) int type, @ForAll @Size(max = 9) byte[] value) {
    String parameter = "%04X%04X".formatted(type, 4 + value.length) + Octets.of(value);
    ByteBuf event =
        Frames.hex("043F0000000000000000 00F6%04X".formatted(8 + value.length) + parameter);
    assertThat(EventDecoder.decode(event)).hasSizeLessThan(2);
    assertThat(Response.of(Frames.hex("041E0000000000000000" + parameter)).status() >= 0)
        .isEqualTo(type == 287 && value.length >= 2);
  }
}
