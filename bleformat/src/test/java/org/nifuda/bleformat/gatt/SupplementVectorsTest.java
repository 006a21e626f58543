package org.nifuda.bleformat.gatt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Octets;

/** Vectors that were worked out from the supplement's tables, and not with our encoder. */
class SupplementVectorsTest {
  @ParameterizedTest(name = "{0} {1}")
  @CsvFileSource(resources = "supplement-vectors.tsv", delimiter = '\t', quoteCharacter = '`')
  void octetsAndFieldsGiveEachOther(String name, String hex, String expected) {
    Characteristic characteristic = Characteristic.parse(name);
    Map<String, String> fields = Fields.of(expected);
    GattValue value = characteristic.decode(Octets.parse(hex));
    assertThat(value.fault()).isEmpty();
    assertThat(value.warnings()).isEmpty();
    assertThat(value.fields().stream().map(Field::name)).containsSubsequence(fields.keySet());
    for (Field field : value.fields()) {
      String text = fields.get(field.name());
      if (text != null) {
        assertThat(plain(field.text())).as(field.name()).isEqualTo(plain(text));
      } else if (!field.name().startsWith("flags")) {
        assertThat(field.text()).as(field.name() + ", which the row leaves out").isEqualTo("false");
      }
    }
    assertThat(characteristic.encode(value.texts())).isEqualTo(Octets.parse(hex));
  }

  /** Makes 1.50 and 1.5 the same. */
  private static String plain(String text) {
    return text.replaceAll("(?:\\.0+|(\\.\\d*[1-9])0+)(?= |$)", "$1");
  }

  @ParameterizedTest
  @CsvSource({"nibble, 0, 020D, 2, 13", "sint16, -1, 70FE5203, -40.0, 85.0"})
  void theValidRangesOfSection4point1(
      String format, int exponent, String hex, String lower, String upper) {
    Characteristic range = Characteristic.validRange(format, exponent);
    Map<String, String> fields = Map.of("lower", lower, "upper", upper);
    assertThat(range.decode(Octets.parse(hex)).texts()).isEqualTo(fields);
    assertThat(range.encode(fields)).hasToString(hex);
  }

  @Test
  void aValidRangeHasTheFormatAndUnitOfItsCharacteristic() {
    Characteristic range = Characteristic.parse("Measurement Interval").validRange();
    assertThat(range.decode(Octets.parse("0x58 0x02 0x20 0x1C")).texts())
        .isEqualTo(Fields.of("lower=600 s; upper=7200 s"));
    assertThat(range.decode(Octets.parse("201C 5802")).warnings())
        .containsExactly("lower at offset 0 is above upper");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> range.encode(Fields.of("lower=2; upper=1")))
        .withMessage("lower is above upper");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Characteristic.parse("2A37").validRange())
        .withMessageContaining("not a single number");
  }
}
