package org.nifuda.emulator.internal.iso15693;

import org.nifuda.tagformat.Octets;

/** The response to 2B and 3B: {@code INFO UID [DSFID] [AFI] [BLOCKS-1 SIZE-1] [ICREF] [LIST]}. */
public final class SystemInformation {
  public static final int DSFID = 0x01;
  public static final int AFI = 0x02;
  public static final int SIZE = 0x04;
  public static final int IC_REFERENCE = 0x08;
  public static final int USUAL_FIELDS = DSFID | AFI | SIZE | IC_REFERENCE;

  private static final int TWO_OCTET_NUMBERS = 0x10;
  private static final int COMMAND_LIST = 0x20;
  private static final Octets ST25DV_COMMANDS = Bytes.of(0xFF, 0x3F, 0x3F, 0x00);

  private SystemInformation() {}

  static Octets of(Vicc tag, Request request) {
    Silicon silicon = tag.silicon();
    Cursor in = new Cursor(request.parameters());
    int info = request.isExtended() ? in.octet() & 0x3F : USUAL_FIELDS;
    in.end();
    boolean wide = request.isExtended() || request.has(Flags.PROTOCOL_EXTENSION);
    if (silicon.reportedBlocks() <= 256) {
      info &= ~TWO_OCTET_NUMBERS;
    } else if (!wide) {
      info &= ~SIZE;
    }
    Octets size =
        Bytes.lowFirst(silicon.reportedBlocks() - 1, wide ? 2 : 1)
            .concat(Bytes.of(silicon.blockSize() - 1));
    return Bytes.of(info)
        .concat(Bytes.reversed(tag.memory().uid()))
        .concat(field(info, DSFID, tag.memory().dsfid().read()))
        .concat(field(info, AFI, tag.memory().afi().read()))
        .concat(field(info, SIZE, size))
        .concat(field(info, IC_REFERENCE, Bytes.of(silicon.icReference())))
        .concat(field(info, COMMAND_LIST, ST25DV_COMMANDS));
  }

  private static Octets field(int info, int bit, Octets value) {
    return (info & bit) == 0 ? Octets.EMPTY : value;
  }
}
