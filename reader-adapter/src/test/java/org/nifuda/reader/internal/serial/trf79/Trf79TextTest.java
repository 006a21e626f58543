package org.nifuda.reader.internal.serial.trf79;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.internal.serial.Captured.hex;
import static org.nifuda.reader.internal.serial.Captured.uid;

import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.internal.serial.Captured;
import org.nifuda.reader.internal.serial.air.AirReply;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.tagformat.Octets;

class Trf79TextTest {
  private static String request(int command, String parameters) {
    return Bytes.text(Trf79Text.request(command, hex(parameters)));
  }

  private static Octets text(String text) {
    return Octets.of(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void reproducesEveryCapturedRequest() {
    assertThat(
            List.of(
                request(Trf79Text.IDENTIFY, ""),
                request(Trf79Text.WRITE_REGISTERS, "0021 0100"),
                request(Trf79Text.AGC, "00"),
                request(Trf79Text.AM_INPUT, "FF"),
                request(Trf79Text.INVENTORY, "040100"),
                request(Trf79Text.INVENTORY, "240100"),
                request(Trf79Text.REQUEST, "002000"),
                request(Trf79Text.REQUEST, "00230102"),
                request(Trf79Text.WRITE_REGISTERS, "0021 0102"),
                request(Trf79Text.WRITE_REGISTERS, "0031 0102"),
                request(Trf79Text.INVENTORY, "260100"),
                request(0x2B, ""),
                request(Trf79Text.REQUEST, "022B"),
                request(Trf79Text.REQUEST, "4221F2 AAAAAAAA")))
        .isEqualTo(
            Captured.requests("ti-trf-evm").stream()
                .map(it -> Bytes.text(it).toUpperCase(Locale.ROOT))
                .toList());
  }

  @Test
  void parsesEveryCapturedReply() {
    Iterator<Octets> frames = Captured.replies("ti-trf-evm").iterator();

    assertThat(Captured.whole(Trf79Text::board, frames.next())).isEqualTo("TRF7970A");
    AirReply info =
        Captured.whole(Trf79Text::airReply, text("Request mode.\r\n").concat(frames.next()));
    assertThat(SystemInfo.ofAir(Bytes.from(((AirReply.Frame) info).octets(), 1)))
        .contains(new SystemInfo(uid("E007000006D6AD6E"), 0, 0, 64, 4, 0x88));
    assertThat(Trf79Text.airReply(frames.next(), true).reply()).isEqualTo(new AirReply.Silence());
    assertThat(frames).isExhausted();
  }

  @Test
  void readsAnInventoryInBothDialects() {
    String banner = "ISO 15693 Inventory request.\r\n";
    String tag = "[B951BDCA500104E0,5B]";
    String older =
        "010B000304140601000000\r\n"
            + banner
            + "[,40]\r\n".repeat(9)
            + "[z,40]\r\n"
            + "[,40]\r\n".repeat(21)
            + tag
            + "\r\n";
    Trf79Text.Round one = new Trf79Text.Round(List.of(uid("E0040150CABD51B9")), true);

    assertThat(Trf79Text.round(text(older), true).reply()).isEqualTo(one);
    assertThat(Trf79Text.round(text(older.substring(0, 150)), true).reply()).isNull();
    assertThat(Trf79Text.round(text(older.replace("[z", "[{")), true).reply().sound()).isFalse();
    assertThat(Trf79Text.round(text(banner + "\r\n" + tag + "\r\n"), true).reply()).isEqualTo(one);
    assertThat(Trf79Text.round(text(banner + "\r\n" + tag), true).reply()).isNull();
    assertThat(Trf79Text.round(text(banner + "\r\n"), true).reply().uids()).isEmpty();
  }

  @Property(seed = "46", tries = 2000)
  void takesAFrameOnlyFromWholeHexInOneBracket(
      @ForAll @StringLength(max = 14) @Chars({'[', ']', '0', 'A', 'z', ',', '\n', 'Ā'})
          String noise) {
    Octets received = text("Request mode.\r\n" + noise);

    if (Trf79Text.airReply(received, true).reply() instanceof AirReply.Frame frame) {
      assertThat(noise).contains("[" + frame.octets() + "]");
    }
    Trf79Text.Round round = Trf79Text.round(received, true).reply();
    assertThat(round == null ? List.of() : round.uids()).isEmpty();
  }
}
