package org.nifuda.reader.internal.serial.cr95hf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.internal.serial.Captured.hex;
import static org.nifuda.reader.internal.serial.Captured.uid;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.internal.serial.Captured;
import org.nifuda.reader.internal.serial.air.AirReply;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.tagformat.Octets;

class Cr95hfFrameTest {
  private static Octets air(String request) {
    return Cr95hfFrame.sendRecv(hex(request)).encode();
  }

  private static AirReply heard(Octets frame) {
    return Captured.whole(Cr95hfFrame::sendRecvReply, frame).heard();
  }

  private static Optional<SystemInfo> info(Octets frame) {
    return SystemInfo.ofAir(Bytes.from(((AirReply.Frame) heard(frame)).octets(), 1));
  }

  @Test
  void reproducesEveryCapturedRequest() {
    assertThat(
            List.of(
                Bytes.of(Cr95hfFrame.ECHO),
                Cr95hfFrame.IDN.encode(),
                Cr95hfFrame.FIELD_OFF.encode(),
                Cr95hfFrame.selectIso15693(0x05).encode(),
                Cr95hfFrame.setModulationAndGain(0x50).encode(),
                air("260100"),
                air("022B"),
                air("0A2B"),
                air("022000"),
                Cr95hfFrame.selectIso15693(0x09).encode(),
                Cr95hfFrame.setModulationAndGain(0xD1).encode(),
                air("022100 01020304"),
                air("422100 01020304"),
                air("422101 00000000"),
                air("")))
        .isEqualTo(Captured.requests("st-cr95hf"));
  }

  @Test
  void parsesEveryCapturedReply() {
    Iterator<Octets> frames = Captured.replies("st-cr95hf").iterator();

    Octets echo = frames.next();
    Octets identity = frames.next();
    assertThat(Captured.whole(Cr95hfFrame::identity, echo.concat(identity)))
        .isEqualTo("NFC FS2JAST4");
    assertThat(Cr95hfFrame.settingReply(echo.concat(identity).concat(frames.next()), false).reply())
        .isEqualTo(new Cr95hfFrame(0, Octets.EMPTY));
    assertThat(Captured.whole(Cr95hfFrame::sendRecvReply, frames.next()).isRefusal()).isTrue();
    assertThat(Captured.whole(Cr95hfFrame::sendRecvReply, frames.next()).isRefusal()).isTrue();
    assertThat(heard(frames.next()).presence()).contains(new Presence(uid("E00229D66C40E0CD"), 0));
    assertThat(heard(frames.next()).presence()).contains(new Presence(uid("E00221B4280110B7"), 0));
    assertThat(info(frames.next()))
        .contains(new SystemInfo(uid("E00221B4280110B7"), 0, 0, 64, 4, 0x21));
    assertThat(heard(frames.next()).presence())
        .contains(new Presence(uid("E0022C1392200607"), 0xFF));
    assertThat(info(frames.next()))
        .contains(new SystemInfo(uid("E0022C1392200607"), 0xFF, 0, 2048, 4, 0x2C));
    assertThat(heard(frames.next())).isEqualTo(new AirReply.Frame(hex("00 00000000")));
    for (int error = 0; error < 3; error++) {
      assertThat(heard(frames.next())).isEqualTo(new AirReply.Collision());
    }
    assertThat(heard(frames.next()).presence()).contains(new Presence(uid("E007C0E766A10F7A"), 0));
    assertThat(heard(frames.next())).isEqualTo(new AirReply.Frame(hex("0103")));
    assertThat(heard(frames.next())).isEqualTo(new AirReply.Silence());
    assertThat(heard(frames.next())).isEqualTo(new AirReply.Frame(hex("00")));
    assertThat(Captured.whole(Cr95hfFrame::settingReply, frames.next()))
        .isEqualTo(new Cr95hfFrame(0, hex("D0")));
    assertThat(heard(frames.next()).presence()).contains(new Presence(uid("E00401586DE02802"), 0));
    assertThat(frames).isExhausted();
  }

  @Test
  void octetsAreUnsignedAndTheUidIsTurnedRound() {
    Octets answer = Captured.frames("iso15693-air", "tag>reader").get(0);

    assertThat(heard(hex("800D").concat(answer).concat(hex("00"))).presence())
        .contains(new Presence(uid("E0040150F390EB28"), 0));
  }

  @Test
  void theFlagsAfterTheCrcCanSayThatTagsCollided() {
    assertThat(heard(hex("8004 0078F0 01"))).isEqualTo(new AirReply.Collision());
    assertThat(heard(hex("8004 0078F0 02"))).isEqualTo(new AirReply.Collision());
  }

  @Test
  void aLongReplyHasPartOfItsLengthInTheResult() {
    assertThat(
            Cr95hfFrame.at(hex("A001").concat(Octets.zeros(257)), 0, false).reply().data().length())
        .isEqualTo(257);
  }

  @Property(seed = "44")
  void aFlippedBitNeverGivesAnotherAnswer(@ForAll @IntRange(max = 55) int bit) {
    byte[] frame = hex("8005 0103 0424 00").toByteArray();
    frame[bit / 8] ^= (byte) (1 << bit % 8);

    Cr95hfFrame reply = Cr95hfFrame.sendRecvReply(Octets.of(frame), true).reply();

    assertThat(reply == null ? null : reply.heard())
        .isIn(null, new AirReply.Collision(), new AirReply.Frame(hex("0103")));
  }

  @Property(seed = "45")
  void findsATagsAnswerBehindAnyGarbage(@ForAll @Size(min = 1, max = 20) byte[] garbage) {
    Octets received = Octets.of(garbage).concat(hex("8004 0078F0 00"));

    assertThat(Cr95hfFrame.sendRecvReply(received, true).reply().heard())
        .isEqualTo(new AirReply.Frame(hex("00")));
    assertThat(Cr95hfFrame.identity(received, true).reply()).isNull();
  }
}
