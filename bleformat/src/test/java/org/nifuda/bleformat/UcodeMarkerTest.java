package org.nifuda.bleformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.bleformat.UcodeMarker.Form;
import org.nifuda.bleformat.UcodeMarker.Status;
import org.nifuda.bleformat.internal.HciReports;
import org.nifuda.bleformat.internal.LinkLayer;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/** The specification has no example, so these octets are laid out from its tables 1, 2, 5 and 6. */
class UcodeMarkerTest {
  private static final Ucode UCODE = Ucode.parse("00112233445566778899AABBCCDDEEFF");
  private static final String SENT = "FFEEDDCCBBAA99887766554433221100";

  private static List<Beacon> beacons(String hex) {
    return AdvertisingData.decode(Octets.parse(hex.replace("U", SENT))).beacons();
  }

  @ParameterizedTest
  @CsvSource({
    "03038CFE 14168CFE 04 U, SERVICE_DATA, 25",
    "03038CFE 16168CFE 04 U 37 F8, SERVICE_DATA, 27",
    "020104 03030018 14FF9A01 04 U, COMPANY_019A, 28",
    "020104 03030018 16FF9A01 04 U 37 F8, COMPANY_019A, 30",
    "020104 03030018 14FF0501 04 U, COMPANY_0105, 28",
    "020104 03030018 16FF0501 04 U 37 F8, COMPANY_0105, 30"
  })
  void everyFormGivesTheSameUcode(String hex, Form form, int length) {
    UcodeMarker marker =
        new UcodeMarker(
            UCODE, form, hex.endsWith("U") ? null : new Status(true, Duration.ofMillis(1280), -8));
    assertThat(beacons(hex)).containsExactly(marker);
    assertThat(marker.toAdvertisingData().encode()).isEqualTo(Octets.parse(hex.replace("U", SENT)));
    assertThat(marker.toAdvertisingData().encode().length()).isEqualTo(length);
  }

  @Test
  void flagsMayComeFirstAndVersion3HasALongerTail() {
    assertThat(beacons("020106 03038CFE 14168CFE 04 U"))
        .containsExactly(new UcodeMarker(UCODE, Form.SERVICE_DATA, null));
    assertThat(beacons("020104 1AFF9A01 03 U 14 04 2A 000000"))
        .containsExactly(
            new UcodeMarker(
                UCODE, Form.COMPANY_019A, new Status(false, Duration.ofMillis(160), 4)));
  }

  @ParameterizedTest
  @CsvSource({
    "10,10",
    "11,20",
    "12,40",
    "13,80",
    "14,160",
    "15,320",
    "16,640",
    "17,1280",
    "18,2560",
    "19,5120",
    "1A,10240",
    "1F,10240"
  })
  void theIntervalsOfTable3(String status, int millis) {
    assertThat(((UcodeMarker) beacons("16168CFE 04 U" + status + "00").get(0)).status())
        .isEqualTo(new Status(false, Duration.ofMillis(millis), 0));
  }

  @ParameterizedTest
  @CsvSource({"0,10", "14,10", "15,11", "100,13", "114,13", "130,14", "1000,17", "60000,1A"})
  void anotherIntervalIsSentAsTheNearest(int millis, String status) {
    UcodeMarker marker =
        new UcodeMarker(UCODE, Form.SERVICE_DATA, new Status(false, Duration.ofMillis(millis), 0));
    assertThat(marker.toAdvertisingData().encode().toString()).endsWith(status + "00");
  }

  @Test
  void aBrokenMarkerNeverGivesAUcode() {
    assertThat(beacons("06168CFE 04 FFEE"))
        .containsExactly(
            new Beacon.Malformed(
                "a ucode marker has 17 or 19 octets, and this has 3: its ucode is cut"));
    assertThat(beacons("14168CFE 05 U"))
        .containsExactly(
            new Beacon.Malformed("a ucode marker of version 5; only version 4 is defined"));
    assertThat(beacons("15FF9A01 04 U 10")).singleElement().isInstanceOf(Beacon.Malformed.class);
    assertThat(beacons("14FF4C00 04 U 14FF9A01 80 U 03038CFE")).isEmpty();
  }

  /** Wireshark accepts this packet's CRC. */
  @Test
  void thePacketOfAnnexB() {
    String hex =
        "D6BE898E 421F 0100000000C0 03038CFE 14168CFE04 230100000000010000000000001C0000 0A6C11";
    UcodeMarker marker =
        new UcodeMarker(Ucode.parse("00001C00000000000001000000000123"), Form.SERVICE_DATA, null);
    AdvertisingPacket packet =
        new AdvertisingPacket(
            AdvertisingPacket.Type.ADV_NONCONN_IND,
            DeviceAddress.parse("c0:00:00:00:00:01", true),
            marker.toAdvertisingData().encode());
    assertThat(packet.encode()).isEqualTo(Octets.parse(hex));
    assertThat(AdvertisingPacket.decode(Octets.parse(hex))).isEqualTo(packet);
    assertThat(
            AdvertisingPacket.decode(
                Octets.of((byte) AdvertisingPacket.PREAMBLE).concat(Octets.parse(hex))))
        .isEqualTo(packet);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AdvertisingPacket.decode(Octets.parse(hex.replace("0A6C11", "0A6C10"))))
        .withMessage("octet 37: the CRC is 0A6C10, not 0A6C11");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AdvertisingPacket.decode(Octets.parse(hex).slice(0, 20)))
        .withMessage("octet 20: the packet ends in its payload");
    assertThat(LinkLayer.crc(Octets.of("123456789".getBytes(StandardCharsets.US_ASCII))))
        .isEqualTo(0xC25A56);
  }

  @Property(seed = "7")
  void anyPacketOrEventIsReadWithoutAFailure(
      @ForAll @Size(max = 70) byte[] bytes, @ForAll boolean other) {
    Octets tail = Octets.of(bytes);
    byte length = (byte) (bytes.length + 1);
    for (Octets head : List.of(Octets.EMPTY, Octets.of((byte) 7, length))) {
      LinkLayer.Pdu pdu =
          LinkLayer.decode(LinkLayer.ACCESS_ADDRESS.concat(head).concat(tail), other);
      assertThat(pdu.fault()).startsWith("octet ");
    }
    HciReports event =
        HciReports.decode(
            Octets.of((byte) 0x3E, length, (byte) (other ? 0x0D : 0x02)).concat(tail), 0);
    assertThat(event.fault() != null || event.reports().size() == tail.get(0)).isTrue();
  }
}
