package org.nifuda.emulator.internal.firmware.feig;

import java.util.Optional;
import org.nifuda.emulator.internal.firmware.feig.Status.Reply;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Command;
import org.nifuda.emulator.internal.iso15693.Cursor;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.emulator.internal.iso15693.SystemInformation;
import org.nifuda.tagformat.Octets;

/** Command B0: {@code SUB MODE [UID] parameters}, where SUB is the code on the air. */
final class TagCommands {
  private static final int TARGET = 0x07;
  private static final int ADDRESSED = 1;
  private static final int SELECTED = 2;
  private static final int SECURITY = 0x08;
  private static final int EXTENDED_ADDRESSING = 0x20;
  private static final int USER_BANK = 0x03;

  private final Model model;
  private final Air air;
  private final Inventories inventories;
  private long selected;

  TagCommands(Model model, Air air, Configuration configuration) {
    this.model = model;
    this.air = air;
    inventories = new Inventories(model, air, configuration);
  }

  /** Forgets what it knew of the tags. */
  void forget() {
    selected = 0;
    inventories.forget();
  }

  Reply carryOut(Cursor in) {
    int code = in.octet();
    Optional<Command> command = Command.of(code).filter(known -> known.code() == code);
    if (command.isEmpty()) {
      return Status.UNKNOWN_COMMAND.alone();
    }
    int mode = in.octet();
    if (command.get() == Command.INVENTORY) {
      in.end();
      return inventories.next(mode);
    }
    boolean wide = (mode & EXTENDED_ADDRESSING) != 0;
    if ((mode & TARGET) > SELECTED || (wide && !model.hasExtendedAddressing())) {
      return Status.LENGTH_ERROR.alone();
    }
    Target target =
        switch (mode & TARGET) {
          case ADDRESSED -> new Target(air, model, Flags.ADDRESS, in.highFirst(8));
          case SELECTED -> new Target(air, model, Flags.SELECT, selected);
          default -> new Target(air, model, 0, 0);
        };
    if (wide && in.remaining() > 0 && in.octet() != USER_BANK) {
      return Status.PARAMETER_RANGE.alone();
    }
    return switch (command.get()) {
      case READ_MULTIPLE_BLOCKS -> new Blocks(target, in, wide).read((mode & SECURITY) != 0);
      case WRITE_MULTIPLE_BLOCKS -> new Blocks(target, in, wide).write();
      case LOCK_BLOCK -> new Blocks(target, in, wide).lock();
      case GET_SECURITY_STATUS -> new Blocks(target, in, wide).security();
      case GET_SYSTEM_INFORMATION -> systemInformation(target, in, wide);
      case WRITE_AFI, WRITE_DSFID -> pass(target, command.get(), in, 1);
      case LOCK_AFI, LOCK_DSFID, RESET_TO_READY -> pass(target, command.get(), in, 0);
      case SELECT -> {
        selected = target.uid();
        yield pass(target, Command.SELECT, in, 0);
      }
      case STAY_QUIET -> {
        pass(target, Command.STAY_QUIET, in, 0);
        yield Status.OK.alone();
      }
      default -> Status.UNKNOWN_COMMAND.alone();
    };
  }

  private static Reply pass(Target target, Command command, Cursor in, int octets) {
    Octets parameters = in.take(octets);
    in.end();
    return target.send(command, parameters);
  }

  /** {@code DSFID UID AFI SIZE-1 BLOCKS-1 ICREF}, with zeros for what the tag does not say. */
  private static Reply systemInformation(Target target, Cursor in, boolean wide) {
    Command command = Command.GET_SYSTEM_INFORMATION;
    Reply reply = pass(target, command, in, 0);
    int countOctets = 1;
    if (wide && reply.isOk() && (reply.data().get(0) & SystemInformation.SIZE) == 0) {
      countOctets = 2;
      Octets wanted = Bytes.of(SystemInformation.USUAL_FIELDS);
      reply =
          target.needsProtocolExtension()
              ? target.send(
                  command, Flags.PROTOCOL_EXTENSION, command.code(), Octets.EMPTY, Octets.EMPTY)
              : target.send(command, 0, command.code() + Command.EXTENDED, wanted, Octets.EMPTY);
    }
    if (!reply.isOk()) {
      return reply;
    }
    Cursor said = new Cursor(reply.data());
    int info = said.octet();
    Octets uid = Bytes.reversed(said.take(8));
    int dsfid = field(said, info & SystemInformation.DSFID, 1);
    int afi = field(said, info & SystemInformation.AFI, 1);
    int blocks = field(said, info & SystemInformation.SIZE, countOctets);
    int size = field(said, info & SystemInformation.SIZE, 1);
    return Status.OK.with(
        Bytes.of(dsfid)
            .concat(uid)
            .concat(Bytes.of(afi, size))
            .concat(Bytes.highFirst(blocks, wide ? 2 : 1))
            .concat(Bytes.of(field(said, info & SystemInformation.IC_REFERENCE, 1))));
  }

  private static int field(Cursor said, int present, int octets) {
    return present == 0 ? 0 : (int) said.lowFirst(octets);
  }
}
