package org.nifuda.emulator.internal.firmware.feig;

import java.time.Duration;
import java.util.Optional;
import org.nifuda.emulator.internal.firmware.Firmware;
import org.nifuda.emulator.internal.firmware.feig.Status.Reply;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Cursor;
import org.nifuda.tagformat.Octets;

/** The reader's own commands. A request is {@code ADR CMD data}; a reply has a status after CMD. */
public final class Feig implements Firmware {
  private static final Duration LONGEST_GAP = Duration.ofMillis(12);
  private static final int ANY_READER = 0xFF;

  private static final int BAUD_RATE_DETECTION = 0x52;
  private static final int CPU_RESET = 0x63;
  private static final int SOFTWARE_VERSION = 0x65;
  private static final int READER_INFO = 0x66;
  private static final int RF_RESET = 0x69;
  private static final int RF_ON_OFF = 0x6A;
  private static final int READ_CONFIGURATION = 0x80;
  private static final int WRITE_CONFIGURATION = 0x81;
  private static final int ISO_HOST = 0xB0;

  private final Model model;
  private final Air air;
  private final Frames frames;
  private final Configuration configuration;
  private final TagCommands tags;

  public Feig(Model model, Air air) {
    this.model = model;
    this.air = air;
    frames = new Frames(model.buffer());
    configuration = new Configuration(model);
    tags = new TagCommands(model, air, configuration);
  }

  @Override
  public int usualBaud() {
    return 38_400;
  }

  @Override
  public void powerUp() {
    frames.reset();
    configuration.load();
    resetField();
  }

  @Override
  public void pause(Duration time) {
    if (time.compareTo(LONGEST_GAP) > 0) {
      frames.reset();
    }
  }

  @Override
  public Optional<Octets> take(int octet) {
    return frames.take(octet);
  }

  @Override
  public Octets answer(Octets request) {
    boolean advanced = Frames.isAdvanced(request);
    Cursor in = new Cursor(Frames.body(request));
    int own = configuration.busAddress();
    int address = in.octet();
    int command = in.octet();
    if (!model.takes(advanced) || (address != own && address != ANY_READER)) {
      return Octets.EMPTY;
    }
    Reply reply;
    try {
      reply = carryOut(command, in);
    } catch (Cursor.WrongLength e) {
      reply = Status.LENGTH_ERROR.alone();
    }
    return Frames.around(
        Bytes.of(own, command, reply.status().code()).concat(reply.data()), advanced);
  }

  private Reply carryOut(int command, Cursor in) {
    return switch (command) {
      case ISO_HOST -> tags.carryOut(in);
      case BAUD_RATE_DETECTION -> ifZero(lastOctet(in), Octets.EMPTY);
      case SOFTWARE_VERSION -> {
        in.end();
        yield Status.OK.with(model.version());
      }
      case READER_INFO -> {
        Octets buffer = Bytes.highFirst(model.buffer(), 2);
        yield ifZero(lastOctet(in), model.version().concat(buffer).concat(buffer));
      }
      case CPU_RESET -> done(in, this::powerUp);
      case RF_RESET -> done(in, this::resetField);
      case RF_ON_OFF -> {
        boolean on = in.octet() != 0;
        yield done(in, () -> air.setField(on));
      }
      case READ_CONFIGURATION -> Status.OK.with(configuration.read(lastOctet(in)));
      case WRITE_CONFIGURATION -> {
        int address = in.octet();
        Octets block = in.take(Configuration.BLOCK_OCTETS);
        yield done(in, () -> configuration.write(address, block));
      }
      default -> Status.UNKNOWN_COMMAND.alone();
    };
  }

  private void resetField() {
    air.setField(false);
    air.setField(true);
    tags.forget();
  }

  private static Reply done(Cursor in, Runnable action) {
    in.end();
    action.run();
    return Status.OK.alone();
  }

  private static Reply ifZero(int mode, Octets data) {
    return mode == 0 ? Status.OK.with(data) : Status.PARAMETER_RANGE.alone();
  }

  private static int lastOctet(Cursor in) {
    int octet = in.octet();
    in.end();
    return octet;
  }
}
