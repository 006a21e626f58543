package org.nifuda.emulator.internal.iso15693;

import java.util.Optional;
import java.util.OptionalLong;
import org.nifuda.tagformat.Octets;

/** A request without its CRC: {@code FLAGS CODE [UID] parameters}. */
record Request(
    int flags, int code, Optional<Command> command, OptionalLong uid, Octets parameters) {
  private static final int EXTENDED_SYSTEM_INFORMATION = 0x3B;
  private static final int FIRST_CUSTOM = 0xA0;

  /** Returns nothing for a frame that is too short to say whom it is for. */
  static Optional<Request> parse(Octets frame) {
    try {
      Cursor in = new Cursor(frame);
      int flags = in.octet();
      int code = in.octet();
      // These put one parameter before the UID: the fields wanted, or the maker's code.
      Octets early = in.take(code == EXTENDED_SYSTEM_INFORMATION || code >= FIRST_CUSTOM ? 1 : 0);
      boolean addressed = (flags & (Flags.INVENTORY | Flags.ADDRESS)) == Flags.ADDRESS;
      OptionalLong uid = addressed ? OptionalLong.of(in.lowFirst(8)) : OptionalLong.empty();
      return Optional.of(new Request(flags, code, Command.of(code), uid, early.concat(in.rest())));
    } catch (Cursor.WrongLength e) {
      return Optional.empty();
    }
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  boolean is(Command expected) {
    return code == expected.code();
  }

  boolean isExtended() {
    return command.isPresent() && !is(command.get());
  }
}
