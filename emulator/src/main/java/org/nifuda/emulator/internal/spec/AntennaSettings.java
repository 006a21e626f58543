package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.ANTENNA_CONFIGURATION;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_INVENTORY_COMMAND;
import static org.nifuda.emulator.internal.wire.Parameter.RF_RECEIVER;
import static org.nifuda.emulator.internal.wire.Parameter.RF_TRANSMITTER;

import java.util.Optional;
import org.nifuda.emulator.internal.model.Radio;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Dialect;
import org.nifuda.emulator.internal.wire.Encoder;

/**
 * An AntennaConfiguration. In a reader's own configuration every part is present.
 *
 * @param antenna 0 for all
 * @param sensitivity an index into the receive sensitivity table
 */
public record AntennaSettings(
    int antenna,
    Optional<Integer> sensitivity,
    Optional<Transmitter> transmitter,
    Optional<InventoryCommand> command) {
  /** An RFTransmitter. The power is an index into the power table. */
  public record Transmitter(int hopTable, int channel, int power) {
    static Transmitter read(Decoder in) {
      Radio.Channels channels = in.model().radio().channels();
      Radio.PowerTable power = in.model().radio().power();
      // Each kind of region ignores the other kind's field.
      int hopTable = in.field("HopTableID", 16);
      if (channels.hopping()) {
        in.inRange(hopTable, channels.hopTableId(), channels.hopTableId());
      }
      int channel = in.field("ChannelIndex", 16);
      if (!channels.hopping()) {
        in.inRange(channel, 1, channels.frequencies().size());
      }
      return new Transmitter(
          hopTable, channel, in.field("TransmitPower", 16, power.firstIndex(), power.lastIndex()));
    }
  }

  /** Returns an antenna's factory settings: full power, and the best sensitivity. */
  public static AntennaSettings factory(ReaderModel model, int antenna) {
    Radio.Channels channels = model.radio().channels();
    int channel = channels.hopping() && model.has(Trait.OCTANE) ? 0 : 1;
    return new AntennaSettings(
        antenna,
        Optional.of(1),
        Optional.of(
            new Transmitter(channels.hopTableId(), channel, model.radio().power().lastIndex())),
        Optional.of(InventoryCommand.factory(model)));
  }

  static AntennaSettings read(Decoder in) {
    return new AntennaSettings(
        Fields.antenna(in),
        in.optional(
            RF_RECEIVER, part -> part.field("ReceiverSensitivity", 16, 1, Radio.SENSITIVITIES)),
        in.optional(RF_TRANSMITTER, Transmitter::read),
        in.optional(C1G2_INVENTORY_COMMAND, InventoryCommand::read));
  }

  /** Returns these settings with the parts that {@code change} has, if it is for this antenna. */
  public AntennaSettings with(AntennaSettings change) {
    if (change.antenna != 0 && change.antenna != antenna) {
      return this;
    }
    return new AntennaSettings(
        antenna,
        change.sensitivity.or(() -> sensitivity),
        change.transmitter.or(() -> transmitter),
        change.command.map(command.orElseThrow()::with).or(() -> command));
  }

  boolean agreesWith(AntennaSettings other) {
    Transmitter mine = transmitter.orElseThrow();
    Transmitter theirs = other.transmitter.orElseThrow();
    return mine.hopTable() == theirs.hopTable()
        && mine.channel() == theirs.channel()
        && command.orElseThrow().agreesWith(other.command.orElseThrow());
  }

  public void write(Encoder out, Dialect dialect) {
    Transmitter tx = transmitter.orElseThrow();
    out.parameter(
        ANTENNA_CONFIGURATION,
        () -> {
          out.u16(antenna)
              .parameter(RF_RECEIVER, () -> out.u16(sensitivity.orElseThrow()))
              .parameter(
                  RF_TRANSMITTER, () -> out.u16(tx.hopTable()).u16(tx.channel()).u16(tx.power()));
          command.orElseThrow().write(out, dialect);
        });
  }
}
