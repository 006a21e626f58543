package org.nifuda.bleformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Octets;

/** The six packets of the manual, with the values that it prints. */
class OnsemiFrameTest {
  private static final String V3 = "1B21 84DBD4B5AD8DE184BB5E35ECD189AC53";
  private static final String V5 = "1B21 8B380D0C61118C9BE95C9298092331F0";
  private static final String MOTION = "1E21 203606DCE9DCB3B7745559262EE12305";
  private static final String TAG = "1B21 5F125E5611FA16A63756B7213BE0C5ED";

  private static Beacon decode(String hex) {
    return AdvertisingData.decode(Octets.parse(hex)).beacons().get(0);
  }

  private static Octets encode(OnsemiFrame frame) {
    return new AdvertisingData(List.of(frame.toServiceData())).encode();
  }

  private static void assertBothWays(String hex, OnsemiFrame frame) {
    assertThat(decode(hex)).isEqualTo(frame);
    assertThat(encode(frame)).isEqualTo(Octets.parse(hex));
  }

  private static BigDecimal number(String text) {
    return new BigDecimal(text);
  }

  @Test
  void environmentalV3TakesTheVersionOfTheTextAndOfTheExample() {
    assertBothWays(
        V3 + "B208 9A07 383899 03 23 F1",
        new OnsemiFrame.EnvironmentalV3(
            number("22.26"), number("19.46"), number("100414.00"), 3, 35, -15));
    assertBothWays(
        V3 + "760A 2F15 383899 00 00 00",
        new OnsemiFrame.EnvironmentalV3(
            number("26.78"), number("54.23"), number("100414.00"), 0, 0, 0));
  }

  @Test
  void environmentalV5() {
    assertBothWays(
        V5 + "00 DD09 EA0B 149C9A 2003",
        new OnsemiFrame.EnvironmentalV5(
            number("25.25"), number("30.50"), number("101325.00"), 800));
    assertBothWays(
        V5 + "00 F8F8 FFFF FFFFFF 0000",
        new OnsemiFrame.EnvironmentalV5(number("-18.00"), null, null, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "00 58 64 4A02 B0FF E9F2 6E44861E, 88, 0.70174072 -0.09580078 -4.01285522, 0.859375 0.53125"
        + " -0.953125 0.234375",
    "00 64 64 2200 D6FF F1FF EF24983E, 100, 0.04071533 -0.05029541 -0.01796265, -0.1328125 0.28125"
        + " -0.8125 0.484375"
  })
  void motion(String data, int index, String acceleration, String orientation) {
    OnsemiFrame.Motion frame = (OnsemiFrame.Motion) decode(MOTION + data);
    assertThat(List.of(frame.index(), frame.sampleRate(), frame.range()))
        .containsExactly(index, 6, 4);
    assertThat(frame.acceleration())
        .map(part -> part.setScale(8, RoundingMode.HALF_UP).toPlainString())
        .containsExactly(acceleration.split(" "));
    assertThat(frame.orientation())
        .map(part -> part.stripTrailingZeros().toPlainString())
        .containsExactly(orientation.split(" "));
    assertThat(encode(frame)).isEqualTo(Octets.parse(MOTION + data));
  }

  @Test
  void tag() {
    assertBothWays(
        TAG + "00 1000 4A ED09 129293 E8",
        new OnsemiFrame.Tag(
            "1.0.0", 1, 1, 2, number("25.41"), number("96711.86"), number("3.097")));
    assertBothWays(
        TAG + "00 1000 60 7A0A B38E93 E9",
        new OnsemiFrame.Tag(
            "1.0.0", 1, 4, 0, number("26.82"), number("96703.23"), number("3.106")));
  }

  @Test
  void whatIsNotSupportedIsAbsent() {
    OnsemiFrame nothing = new OnsemiFrame.EnvironmentalV5(null, null, null, null);
    assertBothWays(V5 + "00 0080 FFFF FFFFFF FFFF", nothing);
    assertThat(decode(V5 + "00 0080 FFFF FFFF0F FFFF")).isEqualTo(nothing);
    assertBothWays(
        TAG + "00 F2FF 3F 0080 FFFFFF 00",
        new OnsemiFrame.Tag("15.2.255", 0, 7, 7, null, null, null));
  }

  @Test
  void aFrameThatCannotBeTrustedNamesItsField() {
    assertThat(decode(V5.replace("1B21", "1821") + "00 DD09 EA0B 149C"))
        .isEqualTo(
            new Beacon.Malformed(
                "an onsemi Environmental V5 frame has 7 octets, not 10: its pressure is cut"));
    assertThat(decode(TAG + "01 1000 4A ED09 129293 E8"))
        .isEqualTo(new Beacon.Malformed("an onsemi Tag frame has the unknown version 1"));
    assertThat(decode(MOTION + "00 58 6C 4A02 B0FF E9F2 6E44861E"))
        .isEqualTo(
            new Beacon.Malformed("an onsemi Motion frame has a reserved range in its settings"));
    assertThatIllegalArgumentException()
        .isThrownBy(new OnsemiFrame.EnvironmentalV5(number("400"), null, null, null)::toServiceData)
        .withMessageContaining("temperature");
  }

  @Property(seed = "7")
  void anyFrameThatDecodesEncodesToTheSameValues(
      @ForAll @Size(12) byte[] bytes, @ForAll @IntRange(max = 3) int kind) {
    bytes[6] = kind == 0 ? 0 : bytes[6];
    bytes[1] &= kind == 2 ? 0xF4 : 0xFF;
    Beacon frame =
        decode(
            List.of(V3, V5, MOTION, TAG).get(kind)
                + "00"
                + Octets.of(bytes).slice(0, kind == 2 ? 12 : 9));
    assertThat(decode(encode((OnsemiFrame) frame).toString())).isEqualTo(frame);
  }
}
