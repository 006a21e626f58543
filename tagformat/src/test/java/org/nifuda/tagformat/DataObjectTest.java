package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected octets are from other implementations and real tags, or worked from the bit layout. */
class DataObjectTest {
  private static DataObject object(int oid, Compaction scheme, String hex) {
    return new DataObject(oid, scheme, Octets.parse(hex));
  }

  @ParameterizedTest
  @CsvSource({
    "INTEGER, 1203, 04B3",
    "INTEGER, 123456789012, 1CBE991A14",
    "INTEGER, 9999999999999999999, 8AC7230489E7FFFF",
    "NUMERIC, 010, 010F",
    "NUMERIC, 0081831974, 0081831974",
    "NUMERIC, 12345678901234567890, 12345678901234567890",
    "FIVE_BIT, JPN, 541C",
    "FIVE_BIT, TOKYO, A3D79780",
    "SIX_BIT, AB12, 042C72",
    "SIX_BIT, ABC123456, 0420F1CB3D35DA",
    "SIX_BIT, YST0450585, 653530D35C35E358",
    "SIX_BIT, ABC1234, 0420F1CB3D20",
    "SEVEN_BIT, US-InU-Mu, AB4D6C9DD556CDEB",
    "OCTET_STRING, Café, 436166E9",
    "OCTET_STRING, 7, 37",
    "OCTET_STRING, AB, 4142",
    "OCTET_STRING, 'ABC ', 41424320",
    "OCTET_STRING, '', ''",
    "UTF_8, 東京, E69DB1E4BAAC"
  })
  void compactsByTheFirstSchemeThatFits(Compaction scheme, String text, String hex) {
    assertThat(DataObject.ofText(1, text)).isEqualTo(object(1, scheme, hex));
    assertThat(object(1, scheme, hex).text()).hasValue(text);
  }

  @ParameterizedTest
  @CsvSource({"12345678, 62C99B46AD9BB8", "123456781234567, 62C99B46AD9BB862C99B46AD9BFF"})
  void packsSevenBitsWithAndWithoutFill(String text, String hex) {
    assertThat(Compactor.compact(Compaction.SEVEN_BIT, text)).hasToString(hex);
    assertThat(object(1, Compaction.SEVEN_BIT, hex).text()).hasValue(text);
  }

  /** A known fault: text converted twice, or converted and not marked. */
  @Test
  void convertsToUtf8OnceAndOnlyOutsideLatin1() {
    assertThat(DataObject.ofText(17, "Łódź").toDataSet()).hasToString("7F0207C581C3B364C5BA");
    assertThat(DataObject.ofText(17, "Ã©").toDataSet()).hasToString("6F0202C3A9");
    assertThat(object(17, Compaction.OCTET_STRING, "C3A9").text()).hasValue("Ã©");
  }

  @ParameterizedTest
  @CsvSource({
    "INTEGER, 0000000000000000000001, 1",
    "NUMERIC, 0F, 0",
    "FIVE_BIT, 1040, BA",
    "SEVEN_BIT, 99A713063F, Lib01",
    "SIX_BIT, 042800, 'AB @'"
  })
  void readsWhatNoEncoderShouldWrite(Compaction scheme, String hex, String text) {
    assertThat(object(1, scheme, hex).text()).hasValue(text);
  }

  @ParameterizedTest
  @CsvSource({
    "APPLICATION_DEFINED, 41",
    "INTEGER, 010000000000000000",
    "NUMERIC, 1A",
    "NUMERIC, F1",
    "UTF_8, E69D",
    "UTF_8, EDA080"
  })
  void hasNoTextForOtherOctets(Compaction scheme, String hex) {
    assertThat(object(1, scheme, hex).text()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 00",
    "16, 10",
    "127, 7F",
    "128, 8100",
    "200, 8148",
    "16383, FF7F",
    "16384, 818000"
  })
  void writesAndReadsLengthsInBase128(int length, String hex) {
    DataObject object = DataObject.ofOctets(1, Octets.zeros(length));
    Octets dataSet = Octets.parse("61" + hex + "00".repeat(length));
    assertThat(object.toDataSet()).isEqualTo(dataSet);
    assertThat(TagType.ISO_18000_2.list(dataSet, 0x06).entries())
        .map(Listing.Entry::object)
        .containsExactly(object);
  }

  @ParameterizedTest
  @CsvSource({
    "14, OCTET_STRING, 41, 0, 1, 6E 01 41",
    "15, OCTET_STRING, 41, 0, 1, 6F 00 01 41",
    "127, NUMERIC, 0F, 0, 4, 2F 70 01 0F",
    "1, INTEGER, 1CBE991A14, 0, 4, 91 00 05 1CBE991A14",
    "3, APPLICATION_DEFINED, ACC09EBAA06F6B, 24, 4, 83 02 07 ACC09EBAA06F6B 0000",
    "6, SIX_BIT, 441CB6E2E335D6, 16, 4, C6 02 07 441CB6E2E335D6 0000",
    "1, INTEGER, 1CBE991A14, 1, 4, 11 05 1CBE991A14"
  })
  void framesADataSet(int oid, Compaction scheme, String hex, int start, int block, String set) {
    assertThat(object(oid, scheme, hex).toDataSet(start, block)).isEqualTo(Octets.parse(set));
  }

  /** A known fault: writer and reader disagreed on the order of the two octets. */
  @Test
  void refusesToPadAnOidOf15OrMore() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataObject.ofText(15, "ab").toDataSet(0, 4))
        .withMessageContaining("relative OID 15 cannot be padded");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 128})
  void refusesAnOidOutOfRange(int oid) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataObject.ofText(oid, "A"))
        .withMessageContaining("from 1 to 127");
  }

  @Test
  void refusesTextThatIsNotUnicode() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataObject.ofText(1, "a" + (char) 0xD800))
        .withMessageContaining("surrogate");
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("09", "A_", " _", "\0~", "\0\177", "\0ÿ", "\0龠")
        .flatMap(
            range ->
                Arbitraries.strings()
                    .withCharRange(range.charAt(0), range.charAt(1))
                    .ofMaxLength(25));
  }

  @Property(seed = "15962", tries = 5000)
  void givesAnyTextBack(@ForAll("texts") String text) {
    assertThat(DataObject.ofText(1, text).text()).hasValue(text);
  }
}
