package org.nifuda.bleformat.gatt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2A6E|TEMPERATURE=－１２．５ ℃|1EFB",
        "2A6E|temperature=Unknown|0080",
        "2A37|heart_rate=72|0048",
        "2A37|heartRate=300|012C01",
        "2A37|flags=0x01; heartRate=72|014800",
        "2A37|heartRate=72; contactSupported=yes; rrIntervals=1,0.5|144800040002",
        "2A1C|temperature=36.50|00420E00FE",
        "2A1C|temperature=98.6F; temperatureType=mouth|05DA0300FF06",
        "2A9D|weight=150lb; bmi=22; height=70|09983ADC00BC02",
        "2A9D|weight=150LBS|01983A",
        "2A1C|temperature=98.6f|01DA0300FF",
        "2A37|heartRate=72 BPM; rrIntervals=[1, 0.5]|104800040002",
        "2A43|category=3|03",
        "2A43|category=252|FC",
        "2A21|interval=0 s|0000",
        "2AD2|totalDistance=260|1100040100",
        "2B34|systolic=120; diastolic=80; meanArterialPressure=nan;"
            + " timestamp=2040-01-01T00:00:00|4278005000FF07003B3D4B",
        "2B4D|heartRate=150|0496",
        "2A52|requestOpCode=report-records; responseCode=1|06000101",
        "2BD1|concentration=20000|D017",
        "2BD1|concentration=1.500000|DCD5",
        "2AAB|runTime=168|A800",
        "2AAB|runTime=168; e2eCrc=true|A8008791",
        "2AA8|sampleType=interstitial-fluid; sampleLocation=subcutaneous-tissue|00000059FFFF",
        "2A5C|wheelRevolutionsSupported=true; featuresReserved=8000; surplus=AB|0180AB",
        "2AF8|text=荷札|E88DB7E69CAD0000"
      })
  void fieldsInPhysicalUnitsGiveTheOctets(String uuid, String fields, String hex) {
    assertThat(Characteristic.parse(uuid).encode(Fields.of(fields))).hasToString(hex);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2A6E|temperature=21.555|temperature=21.555 cannot be held exactly; the nearest are 21.55"
            + " and 21.56",
        "2A6E|temperature=-300|is out of range; it takes -273.15 to 327.67 in steps of 0.01",
        "2A6E|temperature=1e999|is out of range",
        "2A6E|temperature=1e999999999|is not what it takes",
        "2A6E|temperature=70F|is not a number in °C",
        "2A6E|temperature=21,5|is not what it takes: -273.15 to 327.67 in steps of 0.01, or"
            + " unknown",
        "2A6E|temprature=1|Temperature has no field 'temprature'; the nearest is temperature",
        "2A6E|temperature=1; Temperature=2|temperature is given twice",
        "2A6E|temperature=1; temperature.2=2|temperature.2 has no place",
        "2A9D|weight=400|is out of range; it takes 0.000 to 327.675",
        "2A35|systolic=120mmHg; diastolic=10kPa; meanArterialPressure=nan|is not a number in kPa",
        "2A35|systolic=120|diastolic is missing",
        "2A37|heartRate=70000|0 to 65535",
        "2A37|flags=0x00; heartRate=72; energyExpended=1|energyExpended has no place beside the"
            + " other fields; leave flags out",
        "2A37|flags=0x00; heartRate=72; contactDetected=true|contactDetected and flags disagree",
        "2A37|heartRate=72; rrIntervals=1 0.8|has '0.8', which cannot be held exactly",
        "2A64|forces=1; torques=1|cannot hold both forces and torques",
        "2A06|alertLevel=3|is not what it takes: none, mild, high",
        "2AEA|count=65535|0 to 65534, or unknown",
        "2BD1|concentration=2047|the nearest are 2040 and 2050",
        "2BD1|concentration=1e-9|the nearest are 0.00000000 and 0.00000001",
        "2BD1|concentration=1e11|is out of range",
        "2BD1|concentration=-infinity|or nan, nres, infinity, negative-infinity",
        "2AE8|coefficient=0.123456789|the nearest is 0.12345679",
        "2B13|duration=1.05|the nearest are 1 and 1.1",
        "2A08|dateTime=2023-02-29T00:00:00|has the day 29",
        "2AED|date=1970-01-01|it takes 1970-01-02 to",
        "2A6E|temp=1|the nearest is temperature",
        "2A37|hr=72|the nearest is heartRate",
        "2A1C|temperature=300K|is not a number in °C or °F",
        "2A64|forces=1 2 3 4 5 6 7 8 9 10|has 10 values; the limit is 9",
        "2AF8|text=荷札荷|has 9 octets; the limit is 8",
        "2AAB|runTime=1; e2eCrc=wrong|is not what it takes: none, valid",
        "2AA8|sampleType=1; sampleLocation=1; e2eCrc=valid|e2eCrc and e2eCrcSupported disagree"
      })
  void whatCannotBeHeldIsRefused(String uuid, String fields, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Characteristic.parse(uuid).encode(Fields.of(fields)))
        .withMessageContaining(message);
  }

  @Test
  void longInputIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Characteristic.parse("2AA7")
                    .encode(
                        Map.of(
                            "concentration",
                            "100",
                            "timeOffset",
                            "5",
                            "surplus",
                            "00".repeat(260))))
        .withMessageContaining("the limit is 255");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Characteristic.parse("2A6E").encode(Map.of("temperature", "1".repeat(5000))))
        .withMessageContaining("the limit is 4096");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Characteristic.parse("2A37")
                    .encode(Map.of("heartRate", "1", "rrIntervals", "1 ".repeat(2000))))
        .withMessageContaining("the limit is 512");
  }
}
