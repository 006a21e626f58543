package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.AdvertisingPacket;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.OnsemiFrame;
import org.nifuda.bleformat.UcodeMarker;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.BluezMock;
import org.nifuda.testsupport.Prerequisites;

class BleCommandsTest {
  private static final String MARKER = "03038CFE 16168CFE 04 230100000000010000000000001C0000 37F8";
  private static final String UCODE = "00001C00000000000001000000000123";
  private static final String DEVICE = "C0:00:00:00:00:01";
  private static final String TWO_REPORTS =
      "043e35020200008683373e315c0e0201060aff0d0007063209140b00b804008683373e315c110d09426565576920424244313030020a00b7";

  @TempDir Path folder;

  private static String json(String line, int status) {
    Run run = Run.of(line + " --format jsonl");
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    return run.out().replace('"', '\'');
  }

  @Test
  void decodeGivesFieldsToAScript() {
    assertThat(json("ble decode " + MARKER, 0))
        .startsWith("{'status':'ok','ucode':'" + UCODE + "'")
        .contains(
            "'format':'ucode-marker'",
            "'lowBattery':true,'interval':1280,'sendPower':-8",
            "'offset':4");
    assertThat(
            json(
                "ble decode (0x) 1E21203606DCE9DCB3B7745559262EE123050058644A02B0FFE9F26E44861E",
                0))
        .contains(
            "'readings':{'acceleration':4.075}",
            "'acceleration':[0.70174072,-0.09580078,-4.01285522]",
            "0.859375");
    assertThat(json("ble decode 0201041B215F125E5611FA16A63756B7213BE0C5ED0010004AED09129293E8", 0))
        .contains(
            "'firmware':'1.0.0','state':'triggered','motionCount':1,'buttonCount':2,'temperature':25.41,'pressure':96711.86,'voltage':3.097");
    assertThat(json("ble decode 04160F1840 051219001E00 02110B 033D0102", 0))
        .contains(
            "'readings':{'battery':64}",
            "'31.25 ms to 37.5 ms'",
            "random address",
            "'type':'3D','kind':'unknown','value':'0102'");
  }

  @Test
  void decodeReadsBothReportsOfAnEventAndAResponseBehindPadding() {
    Run event = Run.of("ble decode " + TWO_REPORTS + " --format csv");
    assertThat(event.column("address")).containsExactly("5C:31:3E:37:83:86", "5C:31:3E:37:83:86");
    assertThat(event.column("rssi")).containsExactly("-72", "-73");
    assertThat(event.column("name")).containsExactly("", "BeeWi BBD100");
    String padded = "020106 030201A2 0C1601A200894198A19BE587DA 0000000000000000";
    for (String response : List.of(" 03094142", " --scan-response 03094142")) {
      Run run = Run.of("ble decode " + padded + response + " --format csv");
      assertThat(run.status()).isZero();
      assertThat(run.column("pdu")).containsExactly("", "SCAN_RSP");
      assertThat(run.column("name")).containsExactly("", "AB");
    }
  }

  @Test
  void decodeNamesTheOffsetAndKeepsWhatCameBefore() {
    assertThat(json("ble decode 020106 02FF00 020A00", 1))
        .contains("'status':'malformed'", "'dbm':0", "'detail':'octet 3: manufacturer data");
    assertThat(json("ble decode " + TWO_REPORTS.substring(0, 106), 1))
        .contains("BeeWi BBD100", "octet 53: the event ends in report 2 of 2");
    assertThat(json("ble decode 020106 06168CFE04FFEE", 1))
        .contains("octet 3: a ucode marker", "its ucode is cut")
        .doesNotContain("'ucode'");
    assertThat(json("ble decode AA D6BE898E 4209 0100000000C0 020106 000000", 1))
        .contains("'flags':6", "octet 16: the CRC is 000000");
    for (String cut : List.of("020106020A0", "02 01 06 2 0A 00", "0x020106...")) {
      Run run = Run.of("ble decode " + cut);
      run.assertFails(2, "digits before that were decoded");
      assertThat(run.out()).contains("general discoverable");
    }
    Run heartRate = Run.of("gatt decode 2A37 10-48-0");
    heartRate.assertFails(2, "character 7");
    assertThat(heartRate.out()).contains("72");
    Run.of("ble decode " + "01".repeat(3301)).assertFails(2, "the limit is 3300");
  }

  @Test
  void aDevicesNameStaysText() {
    assertThat(Run.of("ble decode 0809 3D311B5B324A0A --format csv").out())
        .contains(",'=1 [2J,")
        .doesNotContain("\u001B");
  }

  @Test
  void aSourceIsAReaderThatOnlyListens() throws IOException {
    try (Run emulator = Run.start("emulate hci --tags 2 --port 0")) {
      String source = emulator.firstLine();
      Path list =
          Files.writeString(
              folder.resolve("list.txt"), "0EFFFEC0000000000000000000000002\n" + UCODE);
      Run check = Run.of("read " + source + " --format csv --expect " + list);
      assertThat(check.status()).isEqualTo(1);
      assertThat(check.column("status")).containsExactly("found", "missing", "unexpected");
      assertThat(check.column("address")).containsExactly("C0:00:00:00:00:02", "", DEVICE);
      Run.of("memory read " + source).assertFails(2, "only listens");
      Run.of("commission " + source + " --ucode " + UCODE + " --ledger " + folder.resolve("l.db"))
          .assertFails(2, "only listens");
      try (Run scan = Run.start("ble scan " + source + " --changes --format csv")) {
        await().until(() -> scan.out().lines().count() == 3);
        assertThat(scan.column("address")).containsExactly(DEVICE, "C0:00:00:00:00:02");
      }
    }
    Run.of("ble scan hci:" + folder.resolve("tty")).assertFails(3, "there is no serial port");
    Run.of("ble scan llrp://127.0.0.1").assertFails(2, "a Bluetooth source is");
    Run.of("ble scan capture:" + folder.resolve("none")).assertFails(2, "there is no such file");
  }

  @Test
  void aCutCaptureStillGivesItsRows() throws IOException {
    byte[] whole =
        Files.readAllBytes(
            capture(
                List.of(
                    packet(AdvertisingPacket.Type.ADV_IND, Octets.parse(MARKER)),
                    Octets.zeros(20))));
    Path cut = Files.write(folder.resolve("cut.pcap"), Arrays.copyOf(whole, whole.length - 1));
    for (String command : List.of("read", "ble scan")) {
      Run run = Run.of(command + " capture:" + cut + " --format csv");
      run.assertFails(2, "the record at offset 82 is cut");
      assertThat(run.column("ucode")).containsExactly(UCODE);
    }
  }

  private static Octets packet(AdvertisingPacket.Type type, Octets data) {
    return new AdvertisingPacket(type, DeviceAddress.parse(DEVICE, true), data).encode();
  }

  private Path capture(List<Octets> packets) throws IOException {
    Octets file = Octets.parse("A1B2C3D4 00020004 0000000000000000 0000FFFF 000000FB");
    for (Octets packet : packets) {
      file =
          file.concat(Octets.parse("0000000000000000 %1$08X %1$08X".formatted(packet.length())))
              .concat(packet);
    }
    return Files.write(folder.resolve("air.pcap"), file.toByteArray());
  }

  @Test
  void wiresharkAcceptsThePacketsThatWeEncode() throws Exception {
    Prerequisites.requireProgram("tshark");
    List<AdvertisingData> all = new ArrayList<>();
    for (UcodeMarker.Form form : UcodeMarker.Form.values()) {
      all.add(new UcodeMarker(Ucode.parse(UCODE), form, null).toAdvertisingData());
      all.add(
          new UcodeMarker(
                  Ucode.parse(UCODE), form, new UcodeMarker.Status(true, Duration.ofSeconds(1), -8))
              .toAdvertisingData());
    }
    BigDecimal one = BigDecimal.ONE;
    Stream.of(
            new OnsemiFrame.EnvironmentalV3(one, one, one, 0, 1, 1),
            new OnsemiFrame.EnvironmentalV5(one, null, null, 1),
            new OnsemiFrame.Motion(1, 6, 4, List.of(one, one, one), List.of(one, one, one, one)),
            new OnsemiFrame.Tag("1.0.0", 0, 0, 0, one, null, null))
        .forEach(frame -> all.add(new AdvertisingData(List.of(frame.toServiceData()))));
    all.add(
        new AdvertisingData(
            List.of(
                new AdStructure.LocalName(true, "Nifuda"),
                new AdStructure.TxPower(-8),
                new AdStructure.Appearance(0x0200),
                new AdStructure.ConnectionInterval(Duration.ofMillis(10), null),
                new AdStructure.ClassOfDevice(0x5A020C))));
    List<Octets> packets = new ArrayList<>();
    for (AdvertisingData data : all) {
      packets.add(packet(AdvertisingPacket.Type.values()[packets.size() % 4], data.encode()));
    }
    // To show that Wireshark does check.
    Octets first = packets.get(0);
    packets.add(first.slice(0, first.length() - 3).concat(Octets.zeros(3)));
    List<String> faulty =
        WiresharkTest.tshark(
            capture(packets),
            "!btcommon.eir_ad.entry || btle.advertising_address != "
                + DEVICE
                + " || _ws.expert.severity >= warning || _ws.malformed",
            "frame.number");
    assertThat(faulty).containsExactly(String.valueOf(packets.size()));
  }

  @Test
  void gattReadConnectsReadsAndFollows() throws IOException {
    String own = "2b6d6fb55a3b44368d9e80adffa26ecf";
    try (BluezMock bluez = new BluezMock("").start()) {
      String read = "gatt read " + bluez.address() + " " + DEVICE + " ";
      Run.of(read.replace(" C0", "&timeout=100ms C0") + "2A19")
          .assertFails(3, "was not heard within 0.1 s");
      bluez.run(
          ("advertise('%1$s'), characteristic('%1$s', '2A6E', 'DD09'), characteristic('%1$s',"
                  + " '2A37', '01', 'notify'), characteristic('%1$s', '2A19', None),"
                  + " characteristic('%1$s', '%2$s', '0040', 'read')")
              .formatted(DEVICE, own));
      assertThat(json(read + "temperature", 0))
          .contains("'values':{'temperature':25.25}", "'address':'" + DEVICE);
      assertThat(json(read + own, 0)).contains("'hex':'0040'");
      assertThat(bluez.run("flag(path('%s'), 'Connected')".formatted(DEVICE))).isEqualTo("False");
      Run.of(read + "2A6F").assertFails(2, "has no characteristic 2A6F; it has 2A19, 2A37, 2A6E");
      Run.of(read + "2A37").assertFails(2, "add --subscribe");
      Run.of(read + "2A19").assertFails(3, "bluetoothctl pair");

      String notifying = "flag(path('%s', '2A37'), 'Notifying')".formatted(DEVICE);
      try (Run follow = Run.start(read + "2A37 --subscribe --count 2 --format csv")) {
        await().until(() -> bluez.run(notifying).equals("True"));
        bluez.run(
            "notify('%1$s', '2A37', '0048'), notify('%1$s', '2A37', '0148')".formatted(DEVICE));
        assertThat(follow.status()).isEqualTo(1);
        assertThat(follow.column("status")).containsExactly("ok", "malformed");
        assertThat(follow.out()).contains("=72");
      }
      assertThat(bluez.run(notifying)).isEqualTo("False");
    }
    Run.of("gatt read capture:x " + DEVICE + " 2A19").assertFails(2, "only BlueZ connects");
  }
}
