package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.bleformat.AdStructure;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.internal.LinkLayer;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.BleReader;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.SharedData;

class CaptureSourceTest {
  private static final String DATA = "03038CFE 14168CFE04 230100000000010000000000001C0000";
  private static final String EVENT = "3E25 0201 0301 0100000000C0 19" + DATA + "C4";
  private static final String PACKET = "D6BE898E 421F 0100000000C0" + DATA + "0A6C11";
  private static final String CODED = PACKET.replace("898E", "898E 00");
  private static final Instant TIME = Instant.parse("2023-11-14T22:13:20.5Z");
  private static final Ucode UCODE = Ucode.parse("00001C00000000000001000000000123");

  private static String octets(String template, String frame) {
    String hex = frame.replace("EVENT", EVENT).replace("PACKET", PACKET).replace("CODED", CODED);
    int length = Octets.parse(hex).length();
    int padding = -length & 3;
    return template
        .replace("DATA", hex)
        .replace("PAD", "00".repeat(padding))
        .replace("BLOCK", "%02X".formatted(32 + length + padding))
        .replace("LEN", "%02X".formatted(length));
  }

  private static String pcap(int linkType, String frame) {
    return "A1B2C3D4 00020004 0000000000000000 0000FFFF %08X".formatted(linkType)
        + octets("6553F100 0007A120 000000LEN 000000LEN DATA", frame);
  }

  private static String btsnoop(int datalink, String flags, String frame) {
    return "6274736E6F6F7000 00000001 %08X".formatted(datalink)
        + octets(
            "000000LEN 000000LEN"
                + flags
                + "00000000 %016X DATA".formatted(0x00DCDDB30F2F8000L + 1_700_000_000_500_000L),
            frame);
  }

  /** Little-endian, with Ethernet as interface 0, and interface 1 counting half seconds. */
  private static String pcapng() {
    return "0A0D0D0A 1C000000 4D3C2B1A 01000000 FFFFFFFFFFFFFFFF 1C000000"
        + "01000000 14000000 01000000 00000000 14000000"
        + "01000000 20000000 BB000000 00000000 09000100 81000000 00000000 20000000"
        + "05000000 10000000 00000000 10000000"
        + octets(
            "06000000 BLOCK000000 00000000 00000000 00000000 LEN000000 LEN000000 DATA PAD"
                + " BLOCK000000",
            "04EVENT")
        + octets(
            "06000000 BLOCK000000 01000000 00000000 01E2A7CA LEN000000 LEN000000 DATA PAD"
                + " BLOCK000000",
            "04EVENT");
  }

  static Stream<String> captures() {
    return Stream.of(
        pcap(187, "04EVENT"),
        pcap(201, "00000000 04EVENT"),
        pcap(201, "00000001 04EVENT"),
        pcap(251, "PACKET"),
        pcap(254, "0001 0003 EVENT"),
        pcap(256, "25 C4 00 00 D6BE898E 030C PACKET"),
        pcap(256, "25 C4 00 00 D6BE898E 038C CODED"),
        pcap(272, "03 3200 03 0100 02 0A 01 25 3C 0000 00000000 PACKET"),
        "4D3CB2A1 02000400 0000000000000000 FFFF0000 BB000000"
            + octets("00F15365 0065CD1D LEN000000 LEN000000 DATA", "04EVENT"),
        btsnoop(1001, "00000003", "EVENT"),
        btsnoop(1002, "00000003", "04EVENT"),
        btsnoop(2001, "00010003", "EVENT"),
        pcapng(),
        "0A0D0D0A 0000001C 1A2B3C4D 00010000 FFFFFFFFFFFFFFFF 0000001C 00000001 00000014 00BB0000"
            + " 00000000 00000014"
            + octets(
                "00000006 000000BLOCK 00000000 %016X 000000LEN 000000LEN DATA PAD 000000BLOCK"
                    .formatted(1_700_000_000_500_000L),
                "04EVENT"));
  }

  private static String write(Path folder, Octets content) throws IOException {
    return "capture:" + Files.write(folder.resolve("a capture"), content.toByteArray());
  }

  private static List<Advertisement> scan(String address, List<String> warnings)
      throws ReaderException {
    List<Advertisement> heard = new ArrayList<>();
    try (BleReader reader =
        (BleReader) TagReader.open(address, event -> warnings.add(event.message()))) {
      reader.scan(heard::add, () -> false);
    }
    return heard;
  }

  @ParameterizedTest
  @MethodSource("captures")
  void everyFormatAndLinkTypeGivesTheMarker(String hex, @TempDir Path folder) throws IOException {
    assertThat(scan(write(folder, Octets.parse(hex)), new ArrayList<>()))
        .singleElement()
        .satisfies(
            heard -> {
              assertThat(heard.time()).isEqualTo(TIME);
              assertThat(heard.address()).isEqualTo(new DeviceAddress(0xC0_0000_0000_01L, true));
              assertThat(heard.pdu()).isEqualTo("ADV_NONCONN_IND");
              assertThat(heard.rssi()).isEqualTo(hex.equals(pcap(251, "PACKET")) ? null : -60);
              assertThat(heard.data().encode()).isEqualTo(Octets.parse(DATA));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"android-le-scan.btsnoop", "android-le-scan.pcap"})
  void theAndroidLogHas59ReportsFrom11Addresses(String name) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<Advertisement> heard = scan("capture:" + SharedData.path("bluetooth/" + name), warnings);
    assertThat(heard).hasSize(59);
    assertThat(heard.stream().map(Advertisement::address).distinct()).hasSize(11);
    Map<Instant, Long> byEvent =
        heard.stream().collect(Collectors.groupingBy(Advertisement::time, Collectors.counting()));
    assertThat(byEvent.values()).hasSize(32).filteredOn(reports -> reports == 2).hasSize(27);
    assertThat(heard)
        .filteredOn(
            it -> it.data().structures().stream().anyMatch(AdStructure.Malformed.class::isInstance))
        .hasSize(3);
    assertThat(warnings).isEmpty();
  }

  @Test
  void theSniffersFileHas244GoodPacketsAnd30Bad() throws IOException {
    List<String> warnings = new ArrayList<>();
    assertThat(scan("capture:" + SharedData.path("bluetooth/odid_bt5_lr_sample.pcapng"), warnings))
        .hasSize(244)
        .allSatisfy(
            heard -> {
              assertThat(heard.address()).hasToString("E0:7D:EA:EB:2F:1C");
              assertThat(
                      ((AdStructure.ServiceData) heard.data().structures().get(0))
                          .uuid()
                          .toString())
                  .startsWith("0000fffa");
            });
    assertThat(warnings).singleElement().asString().contains("30 packets are cut or spoilt");
  }

  @Test
  void aSniffedChainIsJoinedAndATailAloneIsNot(@TempDir Path folder) throws IOException {
    // AdvA, ADI and AuxPtr with the first octets; then the ADI alone with the rest.
    String head = withCrc("4717 0C 19 0100000000C0 750E 000000 03038CFE14168CFE0423");
    String tail = withCrc("0713 03 08 750E 0100000000010000000000001C0000");
    String file =
        pcap(251, tail)
            + Stream.of(head, tail)
                .map(frame -> octets("6553F100 0007A120 000000LEN 000000LEN DATA", frame))
                .collect(Collectors.joining());
    assertThat(scan(write(folder, Octets.parse(file)), new ArrayList<>()))
        .map(heard -> heard.data().encode())
        .containsExactly(Octets.parse(DATA));
  }

  private static String withCrc(String pdu) {
    return "D6BE898E" + pdu + new LittleEndian().put(LinkLayer.crc(Octets.parse(pdu)), 3).octets();
  }

  @Test
  void aCutCaptureGivesWhatCameBeforeAndThenNoSignOfScanning(@TempDir Path folder)
      throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(Octets.parse(pcap(187, "04EVENT") + "6553F100 00").toByteArray());
    }
    String address = write(folder, Octets.of(zipped.toByteArray()));
    String fault = "the record at offset 80 is cut: the file ends at offset 85";
    try (TagReader reader = TagReader.open(address)) {
      assertThat(reader.inventory())
          .singleElement()
          .satisfies(tag -> assertThat(tag.ucode()).contains(UCODE));
      assertThatIllegalArgumentException()
          .isThrownBy(reader::inventory)
          .withMessageContaining(fault);
    }
    List<List<TagRead>> calls = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    try (TagReader reader = TagReader.open(address, event -> warnings.add(event.message()))) {
      AtomicInteger polls = new AtomicInteger();
      // Eight polls of a capture that has ended outlast the half second between empty calls.
      reader.watch(calls::add, () -> polls.incrementAndGet() > 8);
    }
    assertThat(calls)
        .singleElement()
        .satisfies(reads -> assertThat(reads).extracting(TagRead::ucode).containsExactly(UCODE));
    assertThat(warnings).singleElement().asString().contains(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|it is empty",
        "504B0304 14000000|it is not btsnoop, pcap or pcapng: at offset 0 it has 504B030414000000",
        "6274736E6F6F7000 0000|the header is cut: the file ends at offset 10",
        "6274736E6F6F7000 00000001 000003EB|the header has datalink 1003",
        "A1B2C3D4 00020004 0000000000000000 0000FFFF 00000001|link type 1, which is none of"
            + " Bluetooth's",
        "A1B2C3D4 00020004 0000000000000000 0000FFFF 000000BB 0000000000000000 7FFFFFFF"
            + " 7FFFFFFF|the record at offset 24 claims 2147483647 octets",
        "0A0D0D0A 0000001C 1A2B3C4D 00010000 FFFFFFFFFFFFFFFF 0000001C 00000001 00000014 00010000"
            + " 00000000 00000014|link type 1,",
        "0A0D0D0A 0000001C 1A2B3C4D 00010000 FFFFFFFFFFFFFFFF 0000001C 00000006 00000000|the record"
            + " at offset 28 has the impossible length 0"
      })
  void aForeignFileSaysWhereItGoesWrong(String hex, String fault, @TempDir Path folder)
      throws IOException {
    String address = write(folder, Octets.parse(hex));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> scan(address, new ArrayList<>()))
        .withMessageContainingAll("a capture", fault);
  }

  @Property(seed = "7", tries = 300)
  void aSpoiltFileEndsOrIsRefusedInWords(
      @ForAll @IntRange(max = 13) int which,
      @ForAll @IntRange(max = 999) int at,
      @ForAll byte value)
      throws IOException {
    byte[] bytes = Octets.parse(captures().toList().get(which)).toByteArray();
    bytes[at % bytes.length] = value;
    Path file = Files.write(Files.createTempFile("nifuda", ".pcap"), bytes);
    try {
      assertThat(scan("capture:" + file, new ArrayList<>())).hasSizeLessThanOrEqualTo(2);
    } catch (IllegalArgumentException e) {
      assertThat(e)
          .hasMessageMatching(
              "the capture .*: (the header|the record at offset \\d+|it is not|it has link type)"
                  + " .*");
    } finally {
      Files.delete(file);
    }
  }
}
