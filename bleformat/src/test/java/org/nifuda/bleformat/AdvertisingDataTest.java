package org.nifuda.bleformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.bleformat.AdStructure.Appearance;
import org.nifuda.bleformat.AdStructure.ClassOfDevice;
import org.nifuda.bleformat.AdStructure.ConnectionInterval;
import org.nifuda.bleformat.AdStructure.Flags;
import org.nifuda.bleformat.AdStructure.LocalName;
import org.nifuda.bleformat.AdStructure.Malformed;
import org.nifuda.bleformat.AdStructure.ManufacturerData;
import org.nifuda.bleformat.AdStructure.OobFlags;
import org.nifuda.bleformat.AdStructure.PairingValue;
import org.nifuda.bleformat.AdStructure.ServiceData;
import org.nifuda.bleformat.AdStructure.ServiceUuids;
import org.nifuda.bleformat.AdStructure.Solicitation;
import org.nifuda.bleformat.AdStructure.TxPower;
import org.nifuda.bleformat.AdStructure.Unknown;
import org.nifuda.tagformat.Octets;

class AdvertisingDataTest {
  private static final UUID LONG = UUID.fromString("2b6d6fb5-5a3b-4436-8d9e-80adffa26ecf");
  private static final String LONG_SENT = "CF6EA2FFAD809E8D36443B5AB56F6D2B";

  private static List<AdStructure> decode(String hex) {
    return AdvertisingData.decode(Octets.parse(hex)).structures();
  }

  private static UUID uuid(String head) {
    return UUID.fromString(head + "-0000-1000-8000-00805f9b34fb");
  }

  private static void assertBothWays(String hex, AdStructure... structures) {
    assertThat(decode(hex)).containsExactly(structures);
    assertThat(new AdvertisingData(List.of(structures)).encode()).isEqualTo(Octets.parse(hex));
  }

  @Test
  void theSpecificationsPedometer() {
    assertBothWays(
        "020101 0A09 5065646F6D65746572",
        new Flags(Octets.parse("01")),
        new LocalName(true, "Pedometer"));
  }

  @Test
  void everyListOfUuids() {
    List<UUID> two = List.of(uuid("00001812"), uuid("0000180f"));
    List<UUID> wide = List.of(uuid("12345678"));
    assertBothWays("0502 1218 0F18", new ServiceUuids(16, false, two));
    assertBothWays("0503 1218 0F18", new ServiceUuids(16, true, two));
    assertBothWays("0103", new ServiceUuids(16, true, List.of()));
    assertBothWays("0504 78563412", new ServiceUuids(32, false, wide));
    assertBothWays("0505 78563412", new ServiceUuids(32, true, wide));
    assertBothWays("1106" + LONG_SENT, new ServiceUuids(128, false, List.of(LONG)));
    assertBothWays("1107" + LONG_SENT, new ServiceUuids(128, true, List.of(LONG)));
    assertBothWays("0514 1218 0F18", new Solicitation(16, two));
    assertBothWays("051F 78563412", new Solicitation(32, wide));
    assertBothWays("1115" + LONG_SENT, new Solicitation(128, List.of(LONG)));
  }

  @Test
  void everyOtherType() {
    assertBothWays("0101", new Flags(Octets.EMPTY));
    assertBothWays("03010601", new Flags(Octets.parse("0601")));
    assertBothWays("0708 42545F446576", new LocalName(false, "BT_Dev"));
    assertBothWays("0709 E88DB7E69CAD", new LocalName(true, "荷札"));
    assertBothWays("020A81", new TxPower(-127));
    assertBothWays("040D 0C025A", new ClassOfDevice(0x5A020C));
    assertBothWays("110E" + LONG_SENT, new PairingValue(0x0E, Octets.parse(LONG_SENT)));
    assertBothWays("110F" + LONG_SENT, new PairingValue(0x0F, Octets.parse(LONG_SENT)));
    assertBothWays("1110" + LONG_SENT, new PairingValue(0x10, Octets.parse(LONG_SENT)));
    assertBothWays("02110B", new OobFlags(0x0B));
    assertBothWays(
        "0512 0600 800C",
        new ConnectionInterval(Duration.ofNanos(7_500_000), Duration.ofSeconds(4)));
    assertBothWays("0512 FFFF 1000", new ConnectionInterval(null, Duration.ofMillis(20)));
    assertBothWays("0512 1000 FFFF", new ConnectionInterval(Duration.ofMillis(20), null));
    assertBothWays("0319 C003", new Appearance(0x03C0));
    assertBothWays("0620 785634F2 AB", new ServiceData(uuid("f2345678"), Octets.parse("AB")));
    assertBothWays("03FF 4C00", new ManufacturerData(0x004C, Octets.EMPTY));
    assertBothWays("033D 0102", new Unknown(0x3D, Octets.parse("0102")));
  }

  @Test
  void manufacturerDataShorterThanACompanySpoilsOnlyItself() {
    assertThat(decode("020106 02FF00 020A00"))
        .containsExactly(
            new Flags(Octets.parse("06")),
            new Malformed(
                3,
                Octets.parse("02FF00"),
                "manufacturer data is too short for a company identifier"),
            new TxPower(0));
  }

  @Test
  void serviceDataWithALongUuidIsNotLost() {
    assertBothWays(
        "020106 04160F1840 1321" + LONG_SENT + "0040",
        new Flags(Octets.parse("06")),
        new ServiceData(uuid("0000180f"), Octets.parse("40")),
        new ServiceData(LONG, Octets.parse("0040")));
  }

  @Test
  void paddingEndsItsOwnBlockAndWhatFollowsItIsKept() {
    String padded = "020106 030201A2 0C1601A200894198A19BE587DA 0000000000000000";
    assertThat(decode(padded)).extracting(AdStructure::type).containsExactly(0x01, 0x02, 0x16);
    assertThat(decode("03094142")).containsExactly(new LocalName(true, "AB"));
    assertThat(((Malformed) decode(padded + "03094142").get(3)).detail())
        .isEqualTo("octet 20: a zero length ends the data, yet more follows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0403 0F1812|a list of 16-bit UUIDs ends within one",
        "0216 0F|service data is too short for its 16-bit UUID",
        "0421 010203|service data is too short for its 128-bit UUID",
        "010A|the TX power has 1 octet, not 0",
        "0312 0600|the connection interval range has 4 octets, not 2",
        "0512 0500 1000|a connection interval is from 7.5 ms to 4 s",
        "0512 2000 1000|the least connection interval is above the greatest",
        "0210 00|a pairing value has 16 octets, not 1"
      })
  void aBadStructureNamesItsPlace(String bad, String reason) {
    assertBothWays(
        "020A04" + bad + "020AFC",
        new TxPower(4),
        new Malformed(3, Octets.parse(bad), reason),
        new TxPower(-4));
  }

  @Test
  void aCutStructureKeepsThoseBeforeIt() {
    assertBothWays(
        "020A04 0A095065",
        new TxPower(4),
        new Malformed(3, Octets.parse("0A095065"), "the length is 10, but the data ends after 3"));
  }

  @Test
  void whatCannotBeSentIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new ServiceData(16, LONG, Octets.EMPTY));
    assertThatIllegalArgumentException()
        .isThrownBy(
            new AdvertisingData(List.of(new ManufacturerData(1, Octets.zeros(253))))::encode)
        .withMessageContaining("254");
    assertThatIllegalArgumentException()
        .isThrownBy(
            new AdvertisingData(List.of(new ConnectionInterval(Duration.ofMillis(8), null)))
                ::encode)
        .withMessageContaining("1.25 ms");
  }

  /** Small octets, so that lengths and types are mostly real ones. */
  @Property(seed = "7")
  void anyOctetsComeBackButForTheirPadding(
      @ForAll @Size(max = 60) List<@IntRange(min = -1, max = 0x22) Integer> values) {
    byte[] bytes = new byte[values.size()];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = values.get(i).byteValue());
    Octets again = AdvertisingData.decode(Octets.of(bytes)).encode();
    assertThat(again.concat(Octets.zeros(bytes.length - again.length())))
        .isEqualTo(Octets.of(bytes));
  }
}
