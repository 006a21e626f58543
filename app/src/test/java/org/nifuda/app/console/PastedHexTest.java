package org.nifuda.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedHexTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "06480a",
        "(0x) 06-48-0A",
        "0x06 0x48 0x0A",
        "0x06480A",
        "value: 06 48 0a ",
        "[06, 48, 0A]",
        "{0x06, 0x48, 0x0a};",
        "<06480a>",
        "{length = 3, bytes = 0x06480a}",
        "\"06:48:0A\"",
        "b'\\x06\\x48\\x0a'",
        "\uFEFF06 48\r\n0A\r\n",
        "（０ｘ）　０６ー４８ー０Ａ",
        "Characteristic value/descriptor: 06 48 0a",
        "Notification handle = 0x0012 value: 06 48 0a",
        "I\t12:34:56.789\tNotification received from 00002a37-0000-1000-8000-00805f9b34fb,"
            + " value: (0x) 06-48-0A",
        "Read Response received from 00002a29-0000-1000-8000-00805f9b34fb, value: (0x) 06-48-0A,"
            + " \"ab\"",
        "064 80A"
      })
  void allOfTheseAreTheSameOctets(String text) {
    assertThat(PastedHex.parse(text)).hasToString("06480A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(0x) 06-48-0|the one at character 12 stands alone",
        "[6, 72, 0]|the one at character 2 stands alone",
        "0x06480|characters 3 to 7 are 5, an odd number",
        "06-48-|cut short at character 6",
        "[2, 10, 255, 76]|decimal numbers",
        "0x06 0x|cut short at character 6",
        "{length = 40, bytes = 0x0648 ... 0a0b}|cut short at character 30",
        "0648…|cut short at character 5",
        "value: 06 4G|character 12, 'G', is no hex digit",
        "value: 06 value: 07|character 11, 'v', is no hex digit"
      })
  void aFaultIsNamedByItsPlace(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PastedHex.parse(text))
        .withMessageContaining(message);
  }

  @Property(tries = 300, seed = "7")
  void anyTextIsReadOrRefusedByPlace(
      @ForAll
          @StringLength(max = 12)
          @Chars({'0', 'a', 'x', '(', ')', ' ', '-', ',', '"', '.', '\\', '\n'})
          String text) {
    try {
      assertThat(PastedHex.parse(text).length()).isLessThanOrEqualTo(text.length() / 2);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageContaining("character");
    }
  }
}
