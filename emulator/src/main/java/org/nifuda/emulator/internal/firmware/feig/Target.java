package org.nifuda.emulator.internal.firmware.feig;

import org.nifuda.emulator.internal.firmware.feig.Status.Reply;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Command;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.emulator.internal.iso15693.Reception;
import org.nifuda.tagformat.Octets;

/**
 * The tag that a request is for. The reader knows nothing of it but its UID, and chooses flags and
 * commands from that.
 *
 * @param mode the air's flag for addressed or selected, or 0 for any tag
 * @param uid 0 for any tag
 */
record Target(Air air, Model model, int mode, long uid) {
  private static final int TI = 0x07;
  private static final int ST = 0x02;

  boolean isAnyTag() {
    return mode == 0;
  }

  /** Returns whether it is an M24LR16E, 64 or 64E, and the reader knows those. */
  boolean needsProtocolExtension() {
    int product = (int) (uid >>> 40) & 0xFC;
    return model.hasExtendedAddressing()
        && maker() == ST
        && (product == 0x2C || product == 0x4C || product == 0x5C);
  }

  Reply send(Command command, Octets parameters) {
    return send(command, 0, command.code(), Octets.EMPTY, parameters);
  }

  /** Sends a command on blocks, numbered as the chip needs; {@code count} is 0 if it takes none. */
  Reply sendForBlocks(Command command, int flags, int first, int count, Octets data) {
    boolean extension = needsProtocolExtension();
    boolean extended = !extension && first + Math.max(1, count) > 256;
    boolean wideCount = extended || (extension && command == Command.GET_SECURITY_STATUS);
    Octets parameters =
        Bytes.lowFirst(first, extension || extended ? 2 : 1)
            .concat(Bytes.lowFirst(count - 1, count == 0 ? 0 : wideCount ? 2 : 1))
            .concat(data);
    return send(
        command,
        extension ? flags | Flags.PROTOCOL_EXTENSION : flags,
        command.code() + (extended ? Command.EXTENDED : 0),
        Octets.EMPTY,
        parameters);
  }

  /** Sends {@code FLAGS CODE early [UID] parameters}, and the EOF if that is due. */
  Reply send(Command command, int flags, int code, Octets early, Octets parameters) {
    boolean option = command.isWriteAlike() && maker() == TI;
    Reception heard =
        air.send(
            Bytes.of(Flags.HIGH_RATE | mode | flags | (option ? Flags.OPTION : 0), code)
                .concat(early)
                .concat(Bytes.lowFirst(uid, mode == Flags.ADDRESS ? 8 : 0))
                .concat(parameters));
    if (option && heard.isSilence()) {
      heard = air.sendEof();
    }
    if (heard.isSilence() || heard.isCollision()) {
      return (heard.isSilence() ? Status.NO_TRANSPONDER : Status.RF_COMMUNICATION).alone();
    }
    Octets frame = heard.frame();
    return (frame.get(0) == 0 ? Status.OK : Status.TAG_ERROR).with(frame.slice(1, frame.length()));
  }

  private int maker() {
    return (int) (uid >>> 48) & 0xFF;
  }
}
