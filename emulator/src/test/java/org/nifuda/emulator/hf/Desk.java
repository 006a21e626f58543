package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;

/** One reader and its host for each test, with each protocol's wrapping, written afresh. */
abstract class Desk {
  /** The tag of the examples, as FEIG sends its UID and as the air does. */
  static final String UID = "E0040150CABD51B9";

  static final String AIR_UID = "B951BDCA500104E0";

  HfEmulator emulator;
  Host host;

  @AfterEach
  void stop() throws IOException {
    if (emulator != null) {
      host.close();
      emulator.close();
    }
  }

  void start(HfEmulator.Builder builder, HfTag... tags) throws IOException {
    stop();
    emulator = builder.start();
    emulator.field().addAll(List.of(tags));
    host = new Host(emulator);
  }

  /** Starts a reader, and turns its field on. */
  void start(HfProfile profile, HfTag... tags) throws IOException {
    start(HfEmulator.builder(profile), tags);
    if (profile == HfProfile.CR95HF) {
      host.exchange("00 02020109", "0000");
    } else if (profile.scheme().equals("trf79")) {
      trf("10 0021 0102");
    }
  }

  static HfTag example(HfChip chip) {
    return HfTag.of(chip, 0).withUid(Octets.parse(UID));
  }

  static HfTag[] numbered(int count, long step) {
    return LongStream.rangeClosed(1, count)
        .mapToObj(number -> HfTag.of(HfChip.ICODE_SLIX, number * step))
        .toArray(HfTag[]::new);
  }

  /** Returns hex without its spaces, and with U for the example's UID in air order. */
  static String hex(String spaced) {
    return spaced.replace(" ", "").replace("U", AIR_UID);
  }

  /**
   * Sends an air request through a CR95HF. Returns the response, "z", "-" for none, or an error.
   */
  String air(String request) {
    Octets frame = Octets.parse(hex(request));
    host.send(Octets.of((byte) 4, (byte) frame.length()).concat(frame));
    Octets head = host.read(2);
    Octets data = host.read((head.get(0) & 0x60) << 3 | head.get(1));
    if (data.length() == 0) {
      return head.get(0) == 0x87 ? "-" : "error " + head.slice(0, 1);
    }
    return data.get(data.length() - 1) == 0 ? data.slice(0, data.length() - 3).toString() : "z";
  }

  /** Plays "request > response" steps, separated by semicolons. No request is a lone EOF. */
  void converse(String steps) {
    for (String step : steps.split(";")) {
      String[] sides = step.split(">");
      assertThat(air(sides[0])).as(step).isEqualTo(hex(sides[1]));
    }
  }

  /** Returns an advanced or a standard FEIG frame around ADR, CMD and data. */
  static Octets feigFrame(String body, boolean advanced) {
    int length = Octets.parse(body).length() + (advanced ? 5 : 3);
    Octets covered = Octets.parse((advanced ? "02%04X" : "%02X").formatted(length) + body);
    int crc = 0xFFFF;
    for (int bit = 0; bit < 8 * covered.length(); bit++) {
      boolean odd = ((crc ^ covered.get(bit / 8) >> (bit % 8)) & 1) == 1;
      crc = odd ? crc >> 1 ^ 0x8408 : crc >> 1;
    }
    return covered.concat(Octets.of((byte) crc, (byte) (crc >> 8)));
  }

  /** Sends a FEIG command, with U for the example's UID. Returns the status and the data. */
  String feig(String command) {
    host.send(
        feigFrame("FF" + command.replace("U", UID), emulator.profile() == HfProfile.FEIG_MR102));
    Octets reply = readFeig();
    return reply.slice(reply.get(0) == 2 ? 5 : 3, reply.length() - 2).toString();
  }

  Octets readFeig() {
    Octets head = host.read(3);
    int length = head.get(0) == 2 ? head.get(1) << 8 | head.get(2) : head.get(0);
    return head.concat(host.read(length - 3));
  }

  static Octets ascii(String text) {
    return Octets.of(text.getBytes(StandardCharsets.US_ASCII));
  }

  static String trfRequest(String command) {
    return "01%02X000304%s0000".formatted(7 + hex(command).length() / 2, hex(command));
  }

  /** Sends a TRF command with its parameters, and returns all the text that it brings. */
  String trf(String command) {
    return trfText(ascii(trfRequest(command)));
  }

  /** Nothing ends a reply, so this asks for the firmware's version and reads up to that. */
  String trfText(Octets request) {
    String marker = trfRequest("FE");
    host.send(request.concat(ascii(marker)));
    Pattern end =
        Pattern.compile(
            emulator.profile() == HfProfile.TRF7960
                ? marker + "\r\nFirmware.*\r\n"
                : "Firmware.*\r\n\r\n");
    StringBuilder text = new StringBuilder();
    while (text.length() == 0
        || text.charAt(text.length() - 1) != '\n'
        || !end.matcher(text).find()) {
      text.append((char) host.read(1).get(0));
    }
    return end.matcher(text).replaceFirst("");
  }
}
