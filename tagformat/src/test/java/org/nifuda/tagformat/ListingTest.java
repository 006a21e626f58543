package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.tagformat.TagType.ISO_18000_6_TYPE_C;
import static org.nifuda.tagformat.Templates.hex;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.tagformat.Listing.Entry;

/** Each area is a Type C user bank, so its first octet is the DSFID. */
class ListingTest {
  private static Listing list(String area) {
    return ISO_18000_6_TYPE_C.list(hex(area), 0);
  }

  private static String summary(String area) {
    return list(area).entries().stream().map(Entry::summary).collect(Collectors.joining(" "));
  }

  /** A known gap in other software: user memory was neither decoded nor named. */
  @ParameterizedTest
  @CsvSource({
    "02 03 28FC59 61 01 41, OTHER_ROOT_OID, root OID 1.0.15961, 1",
    "03 46 01 86 18, ISO_15434, ISO/IEC 15434, 1",
    "06 61 01 41, ISO_28560_2, ISO 28560-2, 1",
    "0C 61 01 41, IATA_BAGGAGE, IATA baggage, 1",
    "09 61 01 41, NO_DIRECTORY, GS1 Application Identifiers, 1",
    "89 61 01 41, PACKED_OBJECTS, GS1 Packed Objects, 0",
    "1E 00 01 41, ATA_SPEC_2000, ATA Spec 2000, 0",
    "3E 61 01 41, ISO_28560_3, ISO 28560-3, 0",
    "00 61 01 41, UNKNOWN, no declared format, 0",
    "26 61 01 41, UNKNOWN, DSFID 26, 0",
    "46 61 01 41, UNKNOWN, DSFID 46, 0"
  })
  void namesTheFormat(String area, Listing.Format format, String detail, int entries) {
    assertThat(list(area).format()).isEqualTo(format);
    assertThat(list(area).entries()).hasSize(entries);
    assertThat(list(area).fault()).isNull();
    assertThat(((Content.Foreign) ISO_18000_6_TYPE_C.decode(hex(area))).detail()).contains(detail);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "04", "05", "07", "08", "0A", "0B", "0E", "1D", "1F"})
  void walksTheFormatsWhoseNumbersAreUnconfirmed(String dsfid) {
    assertThat(summary(dsfid + "61 01 41 00")).isEqualTo("1=A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "06 03 06 21408E16BF1F|3 (owner institution)=DE-Heu1",
        "06 0B 07 3240DE05AB075B|11 (ILL borrowing institution)=FI-Mamk-M",
        "06 03 07 ACC09EBAA06F6B|3 (owner institution)=US-InU-Mu",
        "06 02 01 D0|2 (content parameter)=\"3 4 6\"",
        "06 05 01 10  0F 0B 00  6F 0C 01 41|5 (type of usage)=0x10 26 (local data C)=\"\" 27=A",
        "03 46 0E CB54D53B1CB3D35DB7E390420E18 6186|6 (message)=25SUN123456789ABC",
        // A, GS, RS, FS, US, B, EOT, and a second EOT as fill.
        "03 46 06 05E7E3902861|6 (message)=\"A\\x1D\\x1E\\x1C\\x1FB\"",
        "0D 46 06 05E7E3902861|6=\"A^_#$B!!\"",
        "0D 71 0B 1B225C3BC29BE280AE2041|1=\"\\x1B\\\"\\\\\\x3B\\x9B\\u202E A\"",
        "0D 61 02 0041  63 04 30783431|1=0x0041 3=\"0x41\""
      })
  void showsValuesByTheRulesOfTheirFormat(String area, String summary) {
    assertThat(summary(area)).isEqualTo(summary);
  }

  /** A known fault: the offset was taken as a distance to skip before the length. */
  @Test
  void takesTheOffsetAsTheCountOfPadOctetsAfterTheObject() {
    String area = "0D  91 02 02 04B3 0000  93 00 01 07  94 01 01 08 80";
    assertThat(summary(area)).isEqualTo("1=1203 3=7 4=8");
    assertThat(list(area).entries())
        .map(Entry::padding)
        .containsExactly(hex("0000"), hex(""), hex("80"));
  }

  /** A known fault: only one order was read, and padding ran past the end of the data. */
  @ParameterizedTest
  @CsvSource({
    "EF 02 01 01 41 00  61 01 42, 17=A 1=B, ",
    "EF 01 02 01 41 80  61 01 42, 17=A 1=B, ",
    "EF 01 01 01 41 00  61 01 42, 16=A 1=B, ",
    "EF 05 00 01 41, 20=A, ",
    "EF 00 71 01 41 00, 15=A, ",
    "EF 02 01 01 41 00  61 7F, 17=A, claims 127 octets",
    "EF 02 01 01 41 80 80  61 01 42, 17=A 1=B, relative OID 17 may be 16",
    "EF 02 01 01 41 00 00 00, 17=A, relative OID 17 may be 16",
    "EF 02 01 01 41 00 00  61 01 42, '', cannot tell",
    "EF 02 01 01 41 61 01 42, '', cannot tell"
  })
  void triesBothOrdersOfOffsetAndOid(String sets, String summary, String fault) {
    assertThat(summary("0D" + sets)).isEqualTo(summary);
    assertThat(String.valueOf(list("0D" + sets).fault())).contains(String.valueOf(fault));
  }

  /** A known fault: bad trailing octets hid a good identifier. */
  @ParameterizedTest
  @CsvSource({
    "63 05 41, 1=7, claims 5 octets",
    "63 81, 1=7, ends before",
    "30 01 41, 1=7, relative OID 0",
    "6F 80 01 41, 1=7, past 127",
    "23 01 1A  64 01 41  30, 1=7 3=0x1A 4=A, digit above 9",
    "73 01 FF, 1=7 3=0xFF, UTF-8"
  })
  void keepsWhatCameBeforeAFault(String bad, String summary, String reason) {
    assertThat(summary("0D 11 01 07" + bad)).isEqualTo(summary);
    Listing.Fault fault = list("0D 11 01 07" + bad).fault();
    assertThat(fault.offset()).isEqualTo(4);
    assertThat(fault.reason()).contains(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0C", "02 04 28FC590C"})
  void keepsAPassengersNameOutOfWhatALogWouldPrint(String head) {
    String area = head + "67 05 536D697468";
    assertThat(summary(area)).isEqualTo("7 (passenger name)=Smith");
    assertThat(
            ""
                + list(area)
                + list(area).entries().get(0).object()
                + ISO_18000_6_TYPE_C.decode(hex(area))
                + ISO_18000_6_TYPE_C.explain(hex(area), 0))
        .doesNotContain("Smith", "536D697468");
  }
}
