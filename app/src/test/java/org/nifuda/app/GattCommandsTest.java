package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GattCommandsTest {
  private static String output(String... args) {
    Run run = new Run(Map.of(), false, args);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().strip();
  }

  @Test
  void jsonHasNumbersAsNumbersAndCanBeFedBack() {
    String json =
        output(
            "gatt",
            "decode",
            "heart",
            "rate",
            "measurement",
            "value: (0x) 16-59-A2-02-00-02",
            "--format",
            "jsonl");
    assertThat(json.replace('"', '\''))
        .isEqualTo(
            "{'status':'ok','uuid':'2A37','characteristic':'Heart Rate Measurement',"
                + "'hex':'1659A2020002','values':{'flags':'0x16','contactDetected':true,"
                + "'contactSupported':true,'heartRate':89,'rrIntervals':[0.658203125,0.5]},"
                + "'units':{'heartRate':'bpm','rrIntervals':'s'}}");
    assertThat(output("gatt", "encode", "2A37", json)).isEqualTo("1659A2020002");
  }

  @Test
  void aValueThatIsCutShortGivesWhatCameBefore() {
    Run run = Run.of("gatt decode 2A1C 02 420E00FE E807");
    run.assertFails(1, "timestamp at offset 5 needs 7 octets, and 2 are left");
    assertThat(run.out()).containsPattern("temperature +36.50 +°C");
  }

  @Test
  void inCsvANumberStaysANumberAndTextStaysText() {
    assertThat(Run.of("gatt decode 2A6E 1EFB --explain --format csv").column("value"))
        .containsExactly("-12.50");
    assertThat(Run.of("gatt decode 2A29 3D311B32 --explain --format csv").column("value"))
        .containsExactly("'=1 2");
  }

  @ParameterizedTest
  @CsvSource({
    "encode temperature -12.5, 1EFB",
    "encode temperature -18°C, F8F8",
    "encode 2A6E temperature = 21.5, 6608",
    "'encode 2A37 heartRate=72,rrIntervals=1,0.5', 104800040002",
    "encode temperature 8, 2003",
    "encode temperature 8 21.5 °C, 2B",
    "encode 2A37 heartRate=72 rrIntervals=1 0.5 s, 104800040002",
    "decode energy 32 00 00, 2AF2 Energy",
    "encode valid range lower=-40 upper=85 --of sint16 --exponent -1, 70FE5203"
  })
  void aNameAndAUnitNeedNoQuotes(String line, String first) {
    assertThat(Run.of("gatt " + line).out().lines()).first().isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({
    "decode hart rate measurement 0048, the nearest is 2A37",
    "decode temperature measurement, give the value of 2A1C",
    "decode 2A6E DD-0, character 4",
    "'decode 2A37 [22, 89, 162, 2]', decimal numbers",
    "'decode 2A6E [-35, 10]', decimal numbers",
    "decode 2A37 -, on the command line",
    "decode 1659A202 2A37, is no UUID",
    "encode 2A29 Acme --fromat csv, Unknown option: '--fromat'",
    "decode 2906 0102, give --of",
    "encode 2A37 72, NAME=VALUE",
    "encode 2A6E {\"values\":{\"temperature\":[1, not well formed",
    "list zzz, the nearest is"
  })
  void badInputIsRefused(String line, String cause) {
    Run.of("gatt " + line).assertFails(2, cause);
  }

  @Test
  void aCellOfCsvCanBeFedBackAndTextIsNotParted() {
    String cell = Run.of("gatt decode 2A37 1659A2020002 --format csv").column("values").get(0);
    assertThat(output("gatt", "encode", "2A37", cell.replace("\"", ""))).isEqualTo("1659A2020002");
    assertThat(output("gatt", "encode", "2A46", "category=news", "count=1", "text=a, b=c"))
        .isEqualTo("0201612C20623D63");
  }

  @Test
  void theListIsSearchedBySection() {
    assertThat(Run.of("gatt list 3.106 --format csv").column("uuid")).containsExactly("2A37");
  }

  @Test
  void theListHasAll() {
    assertThat(Run.of("gatt list --format csv").column("uuid")).hasSize(245).contains("2A6E");
  }
}
