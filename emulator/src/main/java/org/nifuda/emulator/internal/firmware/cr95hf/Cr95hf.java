package org.nifuda.emulator.internal.firmware.cr95hf;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import org.nifuda.emulator.internal.firmware.Firmware;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;

/** The chip's commands. A request is {@code CMD LEN data}, and a reply {@code CODE LEN data}. */
public final class Cr95hf implements Firmware {
  private static final int IDN = 0x01;
  private static final int PROTOCOL_SELECT = 0x02;
  private static final int SEND_RECV = 0x04;
  private static final int IDLE = 0x07;
  private static final int READ_REGISTER = 0x08;
  private static final int WRITE_REGISTER = 0x09;
  private static final int BAUD_RATE = 0x0A;
  private static final int ECHO = 0x55;

  private static final int ANALOG_CONFIGURATION = 0x68;
  private static final int ARC_B = 0x01;
  private static final int USUAL_ARC_B = 0x53;
  private static final int IDLE_PARAMETERS = 14;
  private static final Octets WOKEN_BY_PULSE = Bytes.of(0x08);
  private static final Octets IDENTITY =
      Octets.of("NFC FS2JAST4\0".getBytes(StandardCharsets.US_ASCII)).concat(Bytes.of(0x2A, 0xCE));

  private final Transceiver transceiver;
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private int length;
  private Power power = Power.ASLEEP;
  private Octets chatter = Octets.EMPTY;
  private OptionalInt baud = OptionalInt.empty();
  private int arcB;

  private enum Power {
    ASLEEP,
    IDLE,
    READY
  }

  public Cr95hf(Air air) {
    transceiver = new Transceiver(air);
  }

  @Override
  public int usualBaud() {
    return 57_600;
  }

  @Override
  public OptionalInt changedBaud() {
    return baud;
  }

  @Override
  public void powerUp() {
    partial.reset();
    power = Power.ASLEEP;
    chatter = Octets.EMPTY;
    baud = OptionalInt.empty();
    arcB = USUAL_ARC_B;
    transceiver.switchOff();
  }

  @Override
  public Optional<Octets> take(int octet) {
    if (power != Power.READY) {
      // Any octet's start bit is a long enough pulse, and is not taken as data.
      chatter = power == Power.IDLE ? Replies.done(WOKEN_BY_PULSE) : Octets.EMPTY;
      power = Power.READY;
      return Optional.empty();
    }
    partial.write(octet);
    if (partial.size() == 1) {
      length = octet == ECHO ? 1 : 2;
    } else if (partial.size() == 2) {
      length += octet;
    }
    if (partial.size() < length) {
      return Optional.empty();
    }
    Octets request = Octets.of(partial.toByteArray());
    partial.reset();
    return Optional.of(request);
  }

  @Override
  public Octets chatter() {
    Octets said = chatter;
    chatter = Octets.EMPTY;
    return said;
  }

  @Override
  public Octets answer(Octets request) {
    if (request.get(0) == ECHO) {
      return request;
    }
    Octets data = request.slice(2, request.length());
    return switch (request.get(0)) {
      case IDN -> data.length() == 0 ? Replies.done(IDENTITY) : Replies.BAD_LENGTH;
      case PROTOCOL_SELECT -> select(data);
      case SEND_RECV -> transceiver.sendRecv(data);
      case IDLE -> data.length() == IDLE_PARAMETERS ? idle() : Replies.BAD_LENGTH;
      case READ_REGISTER -> data.length() == 3 ? readRegister(data.get(0)) : Replies.BAD_LENGTH;
      case WRITE_REGISTER -> data.length() >= 3 ? writeRegister(data) : Replies.BAD_LENGTH;
      case BAUD_RATE -> data.length() == 1 ? changeBaud(data.get(0)) : Replies.BAD_LENGTH;
      default -> Replies.BAD_LENGTH;
    };
  }

  private Octets select(Octets data) {
    arcB = USUAL_ARC_B;
    return transceiver.select(data);
  }

  private Octets idle() {
    transceiver.switchOff();
    power = Power.IDLE;
    return Octets.EMPTY;
  }

  private Octets readRegister(int address) {
    return Replies.done(Bytes.of(address == ANALOG_CONFIGURATION + 1 ? arcB : 0));
  }

  /** {@code 68 INCREMENT INDEX VALUE}. Modulation and gain are kept, and change nothing. */
  private Octets writeRegister(Octets data) {
    if (data.length() > 3 && data.get(0) == ANALOG_CONFIGURATION && data.get(2) == ARC_B) {
      arcB = data.get(3);
    }
    return Replies.DONE;
  }

  private Octets changeBaud(int divider) {
    baud = OptionalInt.of(13_560_000 / (2 * divider + 2));
    return Bytes.of(ECHO);
  }
}
