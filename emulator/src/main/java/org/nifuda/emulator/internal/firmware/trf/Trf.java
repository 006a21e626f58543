package org.nifuda.emulator.internal.firmware.trf;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nifuda.emulator.internal.firmware.Firmware;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.emulator.internal.iso15693.Reception;
import org.nifuda.tagformat.Octets;

/** The host commands. A request is {@code 01 LEN 00 03 04 CMD params 00 00} in hex digits. */
public final class Trf implements Firmware {
  static final String CRLF = "\r\n";

  private static final int CMD_INDEX = 4;
  private static final int OVERHEAD = 8;
  private static final int NEXT_SLOT = 0x14;

  private final Version version;
  private final Air air;
  private final Chip chip;
  private Console console;

  public Trf(Version version, Air air) {
    this.version = version;
    this.air = air;
    chip = new Chip(air);
    console = version.newConsole();
  }

  @Override
  public int usualBaud() {
    return 115_200;
  }

  @Override
  public void powerUp() {
    console = version.newConsole();
    chip.reset();
  }

  @Override
  public Optional<Octets> take(int octet) {
    return console.take((char) octet).map(Trf::octets);
  }

  @Override
  public Octets chatter() {
    return octets(console.takeEcho());
  }

  @Override
  public Octets answer(Octets request) {
    String digits =
        new String(request.toByteArray(), StandardCharsets.ISO_8859_1)
            .replaceAll("\\P{XDigit}", "");
    // Padded, since the firmware reads its buffer wherever LEN and the command say.
    byte[] sent = Octets.parse(digits.substring(0, digits.length() & ~1)).toByteArray();
    Octets body = Octets.of(Arrays.copyOf(sent, 0x200)).slice(1, 0x200);
    Octets params = body.slice(CMD_INDEX + 1, CMD_INDEX + 1 + Math.max(0, body.get(0) - OVERHEAD));
    String text = carryOut(body.get(CMD_INDEX), params);
    return octets(version == Version.TRF7960 ? CRLF + text : text + CRLF);
  }

  private String carryOut(int command, Octets params) {
    boolean old = version == Version.TRF7960;
    Octets padded = params.concat(Octets.zeros(3));
    return switch (command) {
      case 0xFF -> version + " EVM " + CRLF;
      case 0xFE -> version.revision() + CRLF;
      case 0x10 -> {
        for (int i = 0; i + 1 < params.length(); i += 2) {
          chip.write(params.get(i), params.get(i + 1));
        }
        yield "Register write request." + CRLF;
      }
      case 0x11 -> {
        for (int i = 1; i < params.length(); i++) {
          chip.write(params.get(0) + i - 1, params.get(i));
        }
        yield "Continous write request." + CRLF;
      }
      case 0x12 -> "Register read request." + CRLF + registers(params);
      case 0x13 -> "Continous read request" + CRLF + registers(run(padded.get(1), padded.get(0)));
      case 0x14 ->
          "ISO 15693 Inventory request."
              + CRLF
              + new Anticollision(version, chip, padded.get(0), padded.get(2)).run();
      case 0x15 -> {
        if ((padded.get(0) & 0x1F) == NEXT_SLOT) {
          air.sendEof();
        }
        yield "Direct command." + CRLF;
      }
      case 0x18 -> "Request mode." + CRLF + "[" + pass(params) + "]";
      case 0xF0 -> toggle(Chip.AGC, padded.get(0) == 0xFF, old ? "" : "AGC Toggle");
      case 0xF1 -> toggle(Chip.PM_INPUT, padded.get(0) != 0xFF, old ? "" : "AM PM Toggle");
      case 0xF2 -> toggle(Chip.HALF_POWER, padded.get(0) != 0xFF, "");
      default -> old ? "Unknown command." + CRLF : "";
    };
  }

  private String pass(Octets request) {
    Reception heard = chip.send(request);
    if (request.length() >= 2
        && (request.get(0) & Flags.OPTION) != 0
        && version.sendsEofAfter(request.get(1))) {
      // A refusal of the flag has come by then, and stays in the buffer.
      Reception afterEof = chip.sendEof();
      heard = heard.isSilence() ? afterEof : heard;
    }
    if (heard.isCollision()) {
      return "z";
    }
    return heard.isSilence() || heard.frame().length() > version.longestResponse()
        ? ""
        : heard.frame().toString();
  }

  private String toggle(int bit, boolean set, String text) {
    int others = chip.read(Chip.STATUS_CONTROL) & ~bit;
    chip.write(Chip.STATUS_CONTROL, set ? others | bit : others);
    return text;
  }

  private String registers(Octets addresses) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < addresses.length(); i++) {
      text.append('[').append(Bytes.of(chip.read(addresses.get(i)))).append(']');
    }
    return text + CRLF;
  }

  private static Octets run(int first, int count) {
    return Bytes.of(IntStream.range(first, first + count).toArray());
  }

  private static Octets octets(String text) {
    return Octets.of(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
