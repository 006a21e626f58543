package org.nifuda.reader.internal.serial.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.internal.serial.Captured.hex;
import static org.nifuda.reader.internal.serial.Captured.uid;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Chip;
import org.nifuda.reader.internal.serial.iso15693.Chip.Trait;
import org.nifuda.reader.internal.serial.iso15693.Crc16;
import org.nifuda.reader.internal.serial.iso15693.Register;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.tagformat.Octets;

class AirRequestTest {
  private static final Uid UID = uid("E0040150CABD51B9");
  private static final String AIR = "B951BDCA500104E0";

  private static Chip chip(Trait... traits) {
    return new Chip(null, 0, 4, 32, 1, Set.of(traits));
  }

  @Test
  void addressesATagWithItsUidBackToFront() {
    assertThat(AirRequest.systemInfo(UID, chip()).frame()).isEqualTo(hex("222B" + AIR));
    assertThat(AirRequest.read(UID, chip(), 0, 4, false).frame())
        .isEqualTo(hex("2223" + AIR + "0003"));
    assertThat(AirRequest.write(UID, chip(), 5, hex("01020304")).frame())
        .isEqualTo(hex("2221" + AIR + "05 01020304"));
    assertThat(AirRequest.lockBlock(UID, chip(), 5).frame()).isEqualTo(hex("2222" + AIR + "05"));
    assertThat(AirRequest.writeRegister(UID, chip(), Register.AFI, 7).frame())
        .isEqualTo(hex("2227" + AIR + "07"));
    assertThat(AirRequest.writeRegister(UID, chip(), Register.DSFID, 0x3E).frame())
        .isEqualTo(hex("2229" + AIR + "3E"));
    assertThat(AirRequest.lockRegister(UID, chip(Trait.OPTION_FLAG), Register.DSFID).frame())
        .isEqualTo(hex("622A" + AIR));
  }

  @Test
  void aWideBlockNumberHasItsLowOctetFirst() {
    assertThat(AirRequest.read(UID, chip(Trait.PROTOCOL_EXTENSION), 0x120, 32, false).frame())
        .isEqualTo(hex("2A23" + AIR + "2001 1F"));
    assertThat(AirRequest.read(UID, chip(Trait.EXTENDED_COMMANDS), 0x120, 32, false).frame())
        .isEqualTo(hex("2233" + AIR + "2001 1F00"));
  }

  @Test
  void aMaskHasItsLowOctetFirst() {
    assertThat(Crc16.INVERTED.append(AirRequest.inventory(0, 0).frame()))
        .isEqualTo(hex("260100 F60A"));
    assertThat(AirRequest.inventory(0x1B9, 12).frame()).isEqualTo(hex("2601 0C B901"));
  }

  @Property(seed = "47")
  void systemInformationIsWalkedByItsFlags(
      @ForAll @IntRange(max = 15) int flags, @ForAll @Size(max = 20) byte[] any) {
    boolean[] has = {(flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0, (flags & 8) != 0};
    Octets data =
        Bytes.of(flags)
            .concat(
                hex(
                    AIR
                        + (has[0] ? "3E" : "")
                        + (has[1] ? "C2" : "")
                        + (has[2] ? "1BE3" : "")
                        + (has[3] ? "01" : "")));

    assertThat(SystemInfo.ofAir(data))
        .contains(
            new SystemInfo(
                UID,
                has[0] ? 0x3E : -1,
                has[1] ? 0xC2 : -1,
                has[2] ? 28 : -1,
                has[2] ? 4 : -1,
                has[3] ? 1 : -1));
    SystemInfo.ofAir(Octets.of(any)).ifPresent(info -> assertThat(any.length).isBetween(9, 15));
  }
}
