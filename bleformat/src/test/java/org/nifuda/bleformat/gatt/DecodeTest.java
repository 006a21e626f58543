package org.nifuda.bleformat.gatt;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Octets;

class DecodeTest {
  private static GattValue decode(String uuid, String hex) {
    return Characteristic.parse(uuid).decode(Octets.parse(hex));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2A6E|''||temperature at offset 0 needs 2 octets, and none is left",
        "2A37|08 48 01|flags=0x08; contactDetected=false; contactSupported=false; heartRate=72 bpm"
            + "|energyExpended at offset 2 needs 2 octets, and 1 is left",
        "2A37|10 48 0004 01|flags=0x10; contactDetected=false; contactSupported=false; heartRate=72"
            + " bpm; rrIntervals=1 s|rrIntervals at offset 2 ends in part of a value, at offset 4",
        "2AA7|06 00 6400 0500 06 00 65|flags=0x00; concentration=100 mg/dL; timeOffset=5 min;"
            + " flags.2=0x00|concentration.2 at offset 8 needs 2 octets, and 1 is left",
        "2AA7|09 00 6400 0500|flags=0x00; concentration=100 mg/dL; timeOffset=5 min|size at offset"
            + " 0 is 9, and the value ends after 6",
        "2AA7|00 00||size at offset 0 is 0",
        "2AAB|A800 0000|runTime=168 h; e2eCrc=wrong|e2eCrc at offset 2 is 0x0000, not 0x9187"
      })
  void aFaultNamesItsFieldAndKeepsWhatCameBefore(
      String uuid, String hex, String before, String fault) {
    GattValue value = decode(uuid, hex);
    assertThat(value.fault()).contains(fault);
    assertThat(value.texts()).isEqualTo(Fields.of(before));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2A19|64 0102|surplus=0102|surplus at offset 1 is 2 octets after the last field",
        "2A19|65|batteryLevel=101 %|batteryLevel at offset 0 is 101, outside 0 to 100",
        "2A6E|0180|temperature=-327.67 °C|outside -273.15 to 327.67",
        "2A06|03|alertLevel=3|is 3, which is reserved",
        "2A43|0A|category=10|is 10, which is reserved",
        "2A64|0400 0100020003000400050006000700080009000A00|forces=1 2 3 4 5 6 7 8 9 10 N|has 10"
            + " values, more than 9",
        "2A6B|200501 4142434445464748494A4B4C4D4E4F5051|responseCode=success|has 17 octets, more"
            + " than 16",
        "2AE2|02|value=2|is 2, which is prohibited",
        "2A37|A0 48|flags=0xA0|flags at offset 0 has reserved bits 5, 7 set",
        "2A37|10 48|rrIntervals=|has no values",
        "2A5C|0180|featuresReserved=8000|features at offset 0 has reserved bit 15 set",
        "2A08|E707 02 1D 000000|dateTime=2023-02-29T00:00:00|has the day 29, outside 1 to 28",
        "2BD1|0108|concentration=reserved|special value that is reserved",
        "2A29|41 FF|manufacturerName=A\uFFFD|is not UTF-8",
        "2A29|41 0000|manufacturerName=A|ends in 2 octets of 00",
        "2AA8|000000 59 0000|e2eCrc=none|is 0x0000, not 0xFFFF",
        "2A14|00 00 01 FF|hoursSinceUpdate=255 h|outside 0 to 23"
      })
  void whatDoesNotConformIsKeptAndWarnedOf(String uuid, String hex, String kept, String warning) {
    GattValue value = decode(uuid, hex);
    assertThat(value.fault()).isEmpty();
    assertThat(value.texts()).containsAllEntriesOf(Fields.of(kept));
    assertThat(value.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void whatIsLeftToAnotherDocumentKeepsItsOctetsAndSaysSo() {
    assertThat(decode("2A66", "04 5901").field("parameter"))
        .contains(
            new Field(
                "parameter",
                new Datum.Text("5901"),
                "",
                1,
                Octets.parse("5901"),
                "left to the Cycling Power Service"));
  }

  @Test
  void aVoltageSaysThatItsEndsStandForWhatIsBeyondThem() {
    assertThat(decode("2B18", "80FF").field("voltage").map(Field::note))
        .contains("0 is 0 or less, and 1022 is 1022 or more");
  }

  @Test
  void aBikesResistanceIsNotTakenForItsPower() {
    GattValue value = decode("2AD2", "6402 0000 0000 1400 0000 00");
    assertThat(value.texts())
        .isEqualTo(
            Fields.of(
                "flags=0x0264; speed=0.00 km/h; cadence=0.0 rpm; resistanceLevel=20; power=0 W;"
                    + " heartRate=0 bpm; variant=true"));
    assertThat(value.warnings()).isEmpty();
    assertThat(decode("2AD2", "6402 0000 0000 14 2C01 50").texts())
        .containsAllEntriesOf(Fields.of("resistanceLevel=20; power=300 W; heartRate=80 bpm"))
        .doesNotContainKey("variant");
    assertThat(decode("2AD2", "4402 0000 0000 1400 00").field("power").flatMap(Field::number))
        .contains(BigDecimal.valueOf(20));
  }

  @Test
  void aValueHasAtMost512Octets() {
    assertThat(decode("2A29", "41".repeat(512)).fault()).isEmpty();
    assertThat(decode("2A29", "41".repeat(513)).fault())
        .contains("the value has 513 octets; the limit is 512");
  }
}
