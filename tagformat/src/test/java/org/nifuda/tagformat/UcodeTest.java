package org.nifuda.tagformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UcodeTest {
  private static final Ucode EXAMPLE = new Ucode(0x0123456789ABCDEFL, 0x0123456789ABCDEFL);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0123456789ABCDEF0123456789ABCDEF",
        "0123456789abcdef0123456789abcdef",
        "0x0123456789ABCDEF0123456789ABCDEF",
        " 0123 4567 89AB CDEF 0123 4567 89AB CDEF\r\n",
        "01234567-89ab-cdef-0123-456789abcdef",
        "01:23:45:67:89:AB:CD:EF:01:23:45:67:89:AB:CD:EF",
        "0x01234567, 0x89ABCDEF, 0x01234567, 0x89ABCDEF",
        "urn:ucode:_0123456789ABCDEF0123456789ABCDEF",
        "\uFEFFURN:UCODE:_0123456789abcdef0123456789abcdef",
        "０１２３４５６７ー８９ＡＢＣＤＥＦ　０１２３４５６７－８９ａｂｃｄｅｆ",
        "01234567\u00A089ABCDEF\u201301234567\u200B89ABCDEF"
      })
  void readsWhatPeopleType(String text) {
    assertThat(Ucode.parse(text)).isEqualTo(EXAMPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0123456789ABCDEF0123456789ABCDE|this has 31",
        "0123456789ABCDEF0123456789ABCDEF0|this has 33",
        "''|this has 0",
        "0123456789ABCDEFO123456789ABCDEF|character 17, 'O',",
        "1.23457E+31|character 2, '.',",
        "urn:ucode:0123456789ABCDEF0123456789ABCDEF|starts with urn:ucode:_",
        "0123456789ABCDE²0123456789ABCDEF|character 16, U+00B2",
        "01あ|character 3, U+3042"
      })
  void refusesWithTheCause(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ucode.parse(text))
        .withMessageContaining(cause);
  }

  @Test
  void refusesTextPastTheLimit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Octets.parse("0".repeat((1 << 20) + 2)))
        .withMessageContaining("the limit is 1048576");
  }

  @Test
  void printsAsTheRfcDoes() {
    assertThat(EXAMPLE.toUrn()).isEqualTo("urn:ucode:_0123456789ABCDEF0123456789ABCDEF");
  }

  @Test
  void countsAcrossTheHalvesAndStopsAtTheEnd() {
    assertThat(new Ucode(7, -1).next()).isEqualTo(new Ucode(8, 0));
    assertThatThrownBy(() -> new Ucode(-1, -1).next()).isInstanceOf(ArithmeticException.class);
  }

  @Property(seed = "1")
  void ordersAsUnsignedNumbers(@ForAll long a, @ForAll long b, @ForAll long c, @ForAll long d) {
    Ucode left = new Ucode(a, b);
    Ucode right = new Ucode(c, d);
    assertThat(Integer.signum(left.compareTo(right)))
        .isEqualTo(
            new BigInteger(left.toString(), 16).compareTo(new BigInteger(right.toString(), 16)));
  }

  @Property(seed = "2")
  void readsItsOwnForms(@ForAll long high, @ForAll long low) {
    Ucode ucode = new Ucode(high, low);
    assertThat(Ucode.parse(ucode.toUrn())).isEqualTo(ucode);
    assertThat(Ucode.of(Octets.parse(ucode.toString()))).isEqualTo(ucode);
  }

  @Property(seed = "3")
  void refusesAnyShortTextCleanly(@ForAll String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ucode.parse(text.substring(0, Math.min(text.length(), 31))));
  }
}
