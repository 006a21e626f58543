package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nifuda.tagformat.TagType.ISO_18000_3_MODE_1;
import static org.nifuda.tagformat.TagType.ISO_18000_6_TYPE_C;
import static org.nifuda.tagformat.Templates.UCODE;
import static org.nifuda.tagformat.Templates.hex;
import static org.nifuda.tagformat.UcodeOid.NID;
import static org.nifuda.tagformat.UcodeOid.UID;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing objects beside a ucode, and keeping them when the ucode changes from V to U. */
class FurtherObjectsTest {
  private static final DataObject JPN = DataObject.ofText(3, "JPN");

  private static Octets rewrite(String area, UcodeOid oid, DataObject... further) {
    return ISO_18000_3_MODE_1.rewrite(hex(area), 0x02, UCODE, oid, List.of(further));
  }

  @Test
  void putsTheUcodeFirstAndTheTerminatorLast() {
    assertThat(ISO_18000_6_TYPE_C.encode(UCODE, NID, List.of(DataObject.ofText(17, "東"), JPN)))
        .isEqualTo(hex("02 01 6B  62 10 U  7F 02 03 E69DB1  33 02 541C  00"));
  }

  @Test
  void padsEachDataSetToABlocksEnd() {
    assertThat(ISO_18000_3_MODE_1.encode(UCODE, UID, List.of(JPN, DataObject.ofText(4, "A")), 4))
        .isEqualTo(hex("06 0283388C9C2F  E2 02 10 U 0000  33 02 541C  E4 00 01 41  00"));
  }

  @Test
  void refusesTheUcodesOidARepeatedOidAndTooMuch() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rewrite("00", NID, DataObject.ofText(2, "A")))
        .withMessageContaining("relative OID 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ISO_18000_3_MODE_1.encode(UCODE, NID, List.of(JPN, JPN)))
        .withMessageContaining("3 is given twice");
    assertThat(rewrite("00", NID, DataObject.ofOctets(1, Octets.zeros(65_511))).length())
        .isEqualTo(65_536);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rewrite("00", NID, DataObject.ofOctets(1, Octets.zeros(65_512))))
        .withMessageContaining("65537 octets; the limit is 65536");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "62 10 V 00",
        "91 02 02 0007 8000  80  E2 01 10 V 80  33 02 541C  00",
        "62 10 V  61 01 41", // no room for a terminator
        "62 10 V  E1 03 01 41 00", // nor for all the padding
        "62 10 V  6F 85 0102 FFFF 00 07", // a fault, and what follows it
        "62 10 V  62 10 V 00"
      })
  void changesOnlyTheUcodeIfNothingIsAdded(String sets) {
    assertThat(rewrite("01 6B" + sets, NID)).isEqualTo(hex("01 6B" + sets.replace('V', 'U')));
  }

  @Test
  void addsNothingByAnObjectThatIsThereAlready() {
    assertThat(rewrite("01 6B  B3 01 02 541C 80  62 10 V  00 FFFF", NID, JPN))
        .isEqualTo(hex("01 6B  B3 01 02 541C 80  62 10 U  00"));
  }

  @ParameterizedTest
  @CsvSource({
    "62 10 V  91 01 01 07 80  00 FF, 62 10 U  91 01 01 07 80  33 02 541C",
    "63 01 41  62 10 V  64 00  63 01 42  00, 33 02 541C  62 10 U  64 00",
    "80 61 01 41  00, 62 10 U  80 61 01 41  33 02 541C",
    "61 01 41  62 02 0102  64 00  00, 62 10 U  61 01 41  64 00  33 02 541C",
    "62 10 V  E1 03 01 41 00, 62 10 U  E1 03 01 41 000000  33 02 541C",
    "62 10 V  21 01 AA  64 7F 01, 62 10 U  21 01 AA  33 02 541C",
    "62 10 V  EF 01 02 01 41 0000  00, 62 10 U  EF 01 02 01 41 0080  33 02 541C",
    "62 10 0123, 62 10 U  33 02 541C"
  })
  void keepsTheSoundDataSetsWhenOneIsAdded(String before, String after) {
    assertThat(rewrite("01 6B" + before, NID, JPN)).isEqualTo(hex("01 6B" + after + "00"));
  }

  @Test
  void takesTheObjectsToTheOtherRoot() {
    Octets before = hex("02 01 6B  62 10 V  91 01 01 07 80  00");
    assertThat(ISO_18000_6_TYPE_C.rewrite(before, 0x02, UCODE, UID, List.of()))
        .isEqualTo(hex("02 06 0283388C9C2F  62 10 U  91 01 01 07 80  00"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "0000", "06 11 01 07 00", "02 03 28FC59 61 01 41 00", "06 02 6B 02 04 10 V"})
  void keepsNothingOfAnyOtherArea(String area) {
    assertThat(ISO_18000_6_TYPE_C.rewrite(hex(area), 0, UCODE, NID, List.of(JPN)))
        .isEqualTo(hex("02 01 6B  62 10 U  33 02 541C  00"));
  }

  @ParameterizedTest
  @CsvSource({
    "02 06 0283388C9C2F 62 10 U 00, false",
    "02 06 0283388C9C2F 62 10 U, true",
    "02 06 0283388C9C2F 62 10 U 61 05, true",
    "02 06 0283, true",
    "02 01 6B, true",
    "02 01 6B 62 10 U 80 80, true",
    "02 01 6B 62 10 U E1 03 01 41 00, true",
    "02 01 6B 62 10 U FF 02 05 01 41 00, true",
    "02 01 6B 62 10 U 6F 71 7F, false",
    "02 01 6B 62 10 U 10, false",
    "02 03 28FC59 61 01 41, true",
    "02 81 6B 61 01 41, false",
    "06 02 6B 02 04 10 0123, true",
    "06 02 6B 02 04 10 U, false",
    "06 11 01 07, true",
    "06 11 01 07 00, false",
    "03 46 05 CB54, true",
    "03 46 02 CB54, false",
    "89 2A 02, false",
    "1E 00, false",
    "00 11 05, false",
    "02 00 00, false",
    "FF FF, false",
    "'', false"
  })
  void knowsWhenMoreMemoryCouldTellMore(String area, boolean cutShort) {
    assertThat(ISO_18000_6_TYPE_C.isCutShort(hex(area), 0x02)).isEqualTo(cutShort);
  }
}
