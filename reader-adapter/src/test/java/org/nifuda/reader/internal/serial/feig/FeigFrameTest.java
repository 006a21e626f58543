package org.nifuda.reader.internal.serial.feig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.internal.serial.Captured.hex;
import static org.nifuda.reader.internal.serial.Captured.uid;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.internal.serial.Captured;
import org.nifuda.reader.internal.serial.iso15693.Blocks;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Register;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.tagformat.Octets;

class FeigFrameTest {
  private static final Uid SLIX2 = uid("E004010809B9CB12");
  private static final Uid EXAMPLE = uid("E0040150CABD51B9");
  private static final FeigFrame INVENTORY =
      new FeigFrame(false, 0xFF, 0xB0, FeigCommands.inventory(false));

  private static Octets tag(boolean advanced, Octets data) {
    return new FeigFrame(advanced, 0xFF, 0xB0, data).encode();
  }

  private static Octets reader(boolean advanced, int bus, int command, String data) {
    return new FeigFrame(advanced, bus, command, hex(data)).encode();
  }

  private static FeigFrame reply(int command, Octets frame) {
    FeigFrame request = new FeigFrame(false, 0xFF, command, Octets.EMPTY);
    return Captured.whole((octets, quiet) -> FeigFrame.replyTo(request, octets, quiet), frame);
  }

  private static List<Presence> tags(FeigFrame reply) {
    return FeigInventory.records(reply.payload(), warning -> assertThat(warning).isNull());
  }

  @Test
  void reproducesEveryCapturedRequest() {
    assertThat(
            List.of(
                tag(
                    false,
                    FeigCommands.write(
                        uid("E00700000147677E"), 0, 4, hex("01020304 11121314 21222324"))),
                tag(
                    false,
                    FeigCommands.write(
                        uid("6005000002112504"),
                        3,
                        8,
                        hex("0102030405060708 1112131415161718 2122232425262728"))),
                tag(false, FeigCommands.inventory(false)),
                reader(false, 0xFF, 0x65, ""),
                reader(true, 0xFF, 0x65, ""),
                reader(false, 0x12, 0x80, "07"),
                reader(true, 0x12, 0x80, "07"),
                reader(true, 0xFF, 0x80, "81"),
                reader(true, 0xFF, 0x80, "82"),
                tag(true, FeigCommands.inventory(false)),
                tag(true, FeigCommands.read(uid("E00259EAB2434320"), 0, 15, false)),
                reader(true, 0xFF, 0x6A, "01"),
                reader(true, 0xFF, 0x6A, "00"),
                tag(true, FeigCommands.systemInfo(SLIX2)),
                tag(true, FeigCommands.systemInfo(uid("E00401501F453D8F"))),
                tag(true, FeigCommands.write(SLIX2, 1, 4, hex("38373635"))),
                tag(true, FeigCommands.write(SLIX2, 0, 4, hex("31323334"))),
                tag(true, FeigCommands.write(SLIX2, 2, 4, hex("30303133 36000000 00000036"))),
                tag(
                    true,
                    FeigCommands.write(
                        uid("E00401001159139F"), 0, 4, hex("00112233 30313030 33363534"))),
                tag(
                    true,
                    FeigCommands.write(
                        uid("E0040100413A6D4B"),
                        0,
                        4,
                        hex(
                            "31323334 33221100 00000000 00000000 00000060 9E303030"
                                + "30303030 30303030 30300430 30000432 00360000")))))
        .isEqualTo(Captured.requests("feig"));
  }

  @Test
  void parsesEveryCapturedReply() {
    Iterator<Octets> frames = Captured.replies("feig").iterator();

    assertThat(FeigCommands.blocks(reply(0xB0, frames.next()).payload()))
        .contains(new Blocks(4, hex("01020304 11121314 21222324"), Set.of()));
    assertThat(FeigCommands.blocks(reply(0xB0, frames.next()).payload()))
        .contains(
            new Blocks(8, hex("0102030405060708 1112131415161718 2122232425262728"), Set.of()));
    assertThat(tags(reply(0xB0, frames.next())))
        .containsExactly(new Presence(uid("E01680FF08005024"), 0));
    assertThat(tags(reply(0xB0, frames.next())))
        .containsExactly(new Presence(uid("E01680FF08004FBC"), 0));
    for (int status : List.of(0x01, 0x81, 0x83)) {
      FeigFrame reply = reply(0xB0, frames.next());
      assertThat(reply.status()).isEqualTo(status);
      assertThat(tags(reply)).isEmpty();
    }
    for (String form : List.of("standard", "advanced")) {
      assertThat(FeigHost.facts(reply(0x65, frames.next())))
          .containsEntry("model", "ID CPR40")
          .containsEntry("firmware", "03.03.00")
          .containsEntry("protocol", "ISO Host, " + form + " frames, bus address 0");
    }
    assertThat(tags(reply(0xB0, frames.next())))
        .containsExactly(new Presence(uid("E00402000001AA76"), 0xD1));
    assertThat(frames).isExhausted();
  }

  @Test
  void laysOutTheCommandsThatNoCaptureShowsAsTheManualDoes() {
    assertThat(tag(false, FeigCommands.inventory(true))).isEqualTo(hex("07FFB0018014D2"));
    assertThat(tag(false, FeigCommands.read(EXAMPLE, 0, 2, true)))
        .isEqualTo(hex("11FFB02309 E0040150CABD51B9 0002 F50F"));
    assertThat(tag(false, FeigCommands.lockBlock(EXAMPLE, 5)))
        .isEqualTo(hex("11FFB02201 E0040150CABD51B9 0501 297A"));
    assertThat(tag(false, FeigCommands.writeRegister(EXAMPLE, Register.AFI, 7)))
        .isEqualTo(hex("10FFB02701 E0040150CABD51B9 07 D4B0"));
    assertThat(tag(false, FeigCommands.writeRegister(EXAMPLE, Register.DSFID, 0x3E)))
        .isEqualTo(hex("10FFB02901 E0040150CABD51B9 3E 4B55"));
    assertThat(tag(false, FeigCommands.lockRegister(EXAMPLE, Register.DSFID)))
        .isEqualTo(hex("0FFFB02A01 E0040150CABD51B9 8BED"));
  }

  @Test
  void systemInformationHasTheSizeBeforeTheCount() {
    assertThat(FeigCommands.systemInfo(hex("3E E004010809B9CB12 01 03 4F 01")))
        .contains(new SystemInfo(SLIX2, 0x3E, 1, 80, 4, 1));
  }

  @Test
  void aRecordOfAnotherTypeIsReportedAndCostsNoOtherTag() {
    List<String> warnings = new ArrayList<>();

    assertThat(
            FeigInventory.records(
                hex("02 04 0400 00000000000011223344 03 02 E0040150CABD51B9"), warnings::add))
        .containsExactly(new Presence(EXAMPLE, 2));
    assertThat(warnings).singleElement().asString().contains("ISO/IEC 14443 A");
  }

  @Property(seed = "41")
  void findsAReplyBehindAnyGarbage(@ForAll @Size(max = 20) byte[] garbage) {
    Octets received = Octets.of(garbage).concat(hex("0600B0015C63"));

    assertThat(FeigFrame.replyTo(INVENTORY, received, true).reply())
        .isEqualTo(new FeigFrame(false, 0, 0xB0, hex("01")));
  }

  @Property(seed = "42")
  void takesNoFrameWithAFlippedBit(@ForAll @IntRange(max = 63) int bit) {
    byte[] frame = hex("0800B0951205FC09").toByteArray();
    frame[bit / 8] ^= (byte) (1 << bit % 8);

    assertThat(FeigFrame.replyTo(INVENTORY, Octets.of(frame), true).reply()).isNull();
  }

  @Property(seed = "43")
  void anyPayloadGivesWholeBlocksAndNoMoreTagsThanItHasRoomFor(
      @ForAll @Size(max = 40) List<@ByteRange(max = 4) Byte> octets) {
    Octets payload = Bytes.of(octets.stream().mapToInt(Byte::intValue).toArray());

    FeigCommands.blocks(payload)
        .ifPresent(it -> assertThat(it.data().length()).isEqualTo(payload.get(0) * payload.get(1)));
    assertThat(FeigCommands.systemInfo(payload).isPresent())
        .isEqualTo(payload.length() == 13 || payload.length() == 14);
    assertThat(FeigInventory.records(payload, warning -> {}))
        .hasSizeLessThanOrEqualTo(payload.length() / 10);
  }
}
