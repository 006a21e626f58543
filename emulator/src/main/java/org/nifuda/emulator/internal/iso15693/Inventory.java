package org.nifuda.emulator.internal.iso15693;

import java.util.Optional;
import java.util.OptionalInt;

/** The parameters of an inventory request: {@code [AFI] MASKBITS mask}. */
record Inventory(int afi, int maskBits, long mask, boolean oneSlot) {
  /** Returns nothing for a faulty request, which no tag answers. */
  static Optional<Inventory> parse(Request request) {
    try {
      Cursor in = new Cursor(request.parameters());
      int afi = request.has(Flags.AFI) ? in.octet() : 0;
      int maskBits = in.octet();
      boolean oneSlot = request.has(Flags.ONE_SLOT);
      if (!request.is(Command.INVENTORY) || maskBits > (oneSlot ? 64 : 60)) {
        return Optional.empty();
      }
      long mask = in.lowFirst((maskBits + 7) / 8);
      in.end();
      return Optional.of(new Inventory(afi, maskBits, mask, oneSlot));
    } catch (Cursor.WrongLength e) {
      return Optional.empty();
    }
  }

  /** Returns the slot in which a tag answers, if it takes part. */
  OptionalInt slotOf(long uid, int tagAfi) {
    // An AFI of 00 asks for every family, and X0 for all of family X.
    boolean family = afi == 0 || afi == tagAfi || afi == (tagAfi & 0xF0);
    if (!family || Long.numberOfTrailingZeros(uid ^ mask) < maskBits) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(oneSlot ? 0 : (int) (uid >>> maskBits) & 0x0F);
  }
}
