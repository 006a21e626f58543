package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.BleDevice.Kind;
import org.nifuda.emulator.BleDevice.Measure;
import org.nifuda.emulator.junit.HciEmulatorExtension;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.Prerequisites;

class HciEmulatorTest {
  private static final String HEAD = "version: 1\nprofile: hci-legacy\n";

  @RegisterExtension
  static final HciEmulatorExtension CONTROLLER = new HciEmulatorExtension(HciEmulator.builder());

  private static Socket connect(HciEmulator emulator) throws IOException {
    return new Socket("127.0.0.1", URI.create(emulator.address()).getPort());
  }

  private static void expect(Socket line, String hex) throws IOException {
    Octets due = Octets.parse(hex);
    assertThat(Octets.of(line.getInputStream().readNBytes(due.length()))).isEqualTo(due);
  }

  private static void command(Socket line, String opcode, String rest, String status)
      throws IOException {
    line.getOutputStream().write(Octets.parse("01" + opcode + rest).toByteArray());
    expect(line, "040E04 01" + opcode + status);
  }

  @Test
  void anExtendedReportIsLaidOutAsARealControllersIs(HciEmulator emulator) throws IOException {
    emulator
        .field()
        .add(
            BleDevice.of(Kind.OTHER, 1)
                .withAddress("A4:C1:38:63:37:8B")
                .withRssi(-70)
                .withData(Octets.parse("020106")));
    try (Socket line = connect(emulator)) {
      command(line, "030C", "00", "00");
      command(line, "010C", "08 FFFFFFFFFF1F0020", "00");
      command(line, "0120", "08 1F10000000000000", "00");
      command(line, "FFFC", "00", "01");
      command(line, "4120", "08 00 00 01 00 1000 2000", "12");
      command(line, "4120", "08 00 00 01 00 1000 1000", "00");
      command(line, "0C20", "02 01 00", "0C");
      command(line, "4220", "06 01 01 0000 0000", "00");
      expect(line, "043E1D 0D01 1000 01 8B376338C1A4 0100 FF 7F BA 0000 00 000000000000 03 020106");
      command(line, "4120", "08 00 00 01 00 1000 1000", "0C");
    }
  }

  @Test
  void aLegacyControllerGivesAnAdvertisementAndItsResponseInOneEvent() throws IOException {
    Scenario scenario =
        Scenario.parse(
            HEAD + "tags: [{ serial: 2, data: 03094142, inScanResponse: true, rssi: -73 }]");
    try (HciEmulator emulator = HciEmulator.builder().scenario(scenario).start();
        Socket line = connect(emulator)) {
      command(line, "4220", "06 01 00 0000 0000", "01");
      command(line, "010C", "08 FFFFFFFFFF1F0020", "00");
      command(line, "0B20", "07 01 1000 1000 00 00", "00");
      command(line, "0C20", "02 01 00", "00");
      expect(line, "043E1D 0202 0201 0200000000C0 03 020104 B7 0401 0200000000C0 04 03094142 B7");
    }
  }

  @Test
  void devicesSendTheOctetsOfTheirDocuments() {
    assertThat(
            BleDevice.of(Kind.ONSEMI_V5, 1)
                .with(Measure.TEMPERATURE, 25.25)
                .with(Measure.HUMIDITY, 30.5)
                .with(Measure.ILLUMINANCE, 800)
                .data())
        .hasToString("0201041B218B380D0C61118C9BE95C9298092331F000DD09EA0B149C9A2003");
    assertThat(
            BleDevice.of(Kind.MARKER_BASIC, 1)
                .withUcode(Ucode.parse("00001C00000000000001000000000123"))
                .data())
        .hasToString("03038CFE14168CFE04230100000000010000000000001C0000");
    assertThat(
            BleDevice.of(Kind.MARKER_OLD, 1)
                .withLowBattery(true)
                .withInterval(Duration.ofSeconds(1))
                .data()
                .toString())
        .startsWith("0201040303001816FF9A010401")
        .endsWith("0E3700");
    assertThat(
            BleDevice.of(Kind.MARKER_OLD, 1)
                .withLowBattery(true)
                .withInterval(Duration.ofMillis(240))
                .data()
                .toString())
        .as("halfway between 160 and 320 ms")
        .endsWith("0E3500");
  }

  @Test
  void theExamplePlaysAndTheControlChangesItsDevices() throws Exception {
    Scenario example =
        Scenario.load(Prerequisites.projectRoot().resolve("config/scenarios/hci-cold-room.yaml"));
    try (HciEmulator emulator = HciEmulator.builder().scenario(example).controlPort(0).start()) {
      assertThat(emulator.field().devices()).hasSize(6);
      HttpClient http = HttpClient.newHttpClient();
      String control = emulator.controlAddress().orElseThrow();
      String actions =
          "[{'do':'set','tags':'probe','temperature':-18},{'do':'remove','tags':['cages','probe']}]";
      http.send(
          HttpRequest.newBuilder(URI.create(control + "/actions"))
              .POST(HttpRequest.BodyPublishers.ofString(actions.replace('\'', '"')))
              .build(),
          HttpResponse.BodyHandlers.discarding());
      assertThat(emulator.field().devices())
          .extracting(BleDevice::kind)
          .containsExactly(Kind.MARKER_OLD, Kind.OTHER);
      assertThat(
              http.send(
                      HttpRequest.newBuilder(URI.create(control + "/tags/C0:00:00:00:00:A1"))
                          .build(),
                      HttpResponse.BodyHandlers.ofString())
                  .body())
          .contains("onsemi-v5", "C0:00:00:00:00:A1", "F000F8F83421", "\"inField\":false");
    }
  }

  @Test
  void theTimelineWaitsForAScan() throws IOException {
    Scenario scenario =
        Scenario.parse(
            HEAD
                + "tags: [{ name: box, inField: no }]\n"
                + "waitForClient: true\n"
                + "timeline: [{ at: 0, do: move, tags: box, lowBattery: true }]");
    try (HciEmulator emulator = HciEmulator.builder().scenario(scenario).start();
        Socket line = connect(emulator)) {
      command(line, "030C", "00", "00");
      assertThat(emulator.field().devices()).isEmpty();
      command(line, "0C20", "02 01 00", "00");
      await().until(() -> !emulator.field().devices().isEmpty());
      assertThat(emulator.field().devices().get(0).data().toString()).endsWith("3400");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tags: [{ kind: beacon }]|scenario:3: kind:",
        "tags: [{ address: C0:00 }]|an address has 6 octets",
        "tags: [{ temperature: 4C }]|temperature: expected a number",
        "'tags: [{ name: a }]\n"
            + "timeline: [{ at: 1h, do: set, tags: a, humidity: 101 }]'|scenario:4: humidity: the"
            + " humidity is from",
        "faults: [{ type: missed-read }]|steps of the timeline"
      })
  void aBadScenarioNamesItsLine(String yaml, String fault) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scenario.parse(HEAD + yaml))
        .withMessageContaining(fault);
  }

  @Test
  void aScenarioPlaysOnlyOnItsOwnKindOfEmulator() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LlrpEmulator.builder().scenario(Scenario.parse(HEAD)))
        .withMessageContaining("for a Bluetooth controller");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HciEmulator.builder().scenario(Scenario.parse("version: 1")))
        .withMessageContaining("profile: hci-extended");
  }
}
