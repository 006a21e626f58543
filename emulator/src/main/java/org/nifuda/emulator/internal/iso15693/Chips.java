package org.nifuda.emulator.internal.iso15693;

import static org.nifuda.emulator.internal.iso15693.Command.GET_SECURITY_STATUS;
import static org.nifuda.emulator.internal.iso15693.Command.GET_SYSTEM_INFORMATION;
import static org.nifuda.emulator.internal.iso15693.Command.READ_MULTIPLE_BLOCKS;

import org.nifuda.emulator.HfChip;

/** The table of chips. */
public final class Chips {
  private Chips() {}

  public static Silicon of(HfChip chip) {
    return switch (chip) {
      case ICODE_SLI -> icode(0x01, 28).fourthOctet(0x00, 35).with(Quirk.REFUSES_OPTION);
      case ICODE_SLIX -> icode(0x01, 28).fourthOctet(0x50, 35);
      case ICODE_SLIX2 -> icode(0x01, 79).fourthOctet(0x08, 35).with(Quirk.COUNTER);
      case ICODE_SLI_S -> pagedIcode(0x02, 40);
      case ICODE_SLI_L -> pagedIcode(0x03, 8);
      case TAG_IT_PLUS -> Silicon.of(0xE00700, 64, 4, 0x88).with(Quirk.DEMANDS_OPTION);
      case TAG_IT_STANDARD -> smallTagIt(0xC0);
      case TAG_IT_PRO -> smallTagIt(0xC4);
      case LRI2K -> Silicon.of(0xE00220, 64, 4, 0x21);
      case M24LR04E -> m24lr(0x58, 128);
      case M24LR16E -> m24lr(0x4C, 512).with(Quirk.PROTOCOL_EXTENSION);
      case M24LR64E -> m24lr(0x5C, 2048).with(Quirk.PROTOCOL_EXTENSION);
      case ST25DV04K -> st25dv(0x24, 128);
      case ST25DV64K -> st25dv(0x26, 2048);
      case ST25TV02K -> Silicon.of(0xE00223, 64, 4, 0x23);
      case MB89R118 -> Silicon.of(0xE00801, 250, 8, 0x00).limits(2, 2).with(Quirk.ONE_SUBCARRIER);
      case MB89R119 ->
          Silicon.of(0xE00802, 58, 4, 0x00)
              .limits(256, 2)
              .without(Command.SELECT, GET_SECURITY_STATUS)
              .with(Quirk.ONE_SUBCARRIER);
      case EM4233 -> em(0x24, 52);
      case EM4233_SLIC -> em(0x28, 32);
      case GENERIC_NO_SYSTEM_INFO ->
          Silicon.of(0xE0FD00, 16, 4, 0x00)
              .without(READ_MULTIPLE_BLOCKS, GET_SYSTEM_INFORMATION, GET_SECURITY_STATUS);
      case GENERIC_8 -> Silicon.of(0xE0FE00, 32, 8, 0x00).with(Quirk.DEMANDS_OPTION);
    };
  }

  private static Silicon icode(int type, int blocks) {
    return Silicon.of(0xE00400 | type, blocks, 4, type).with(Quirk.VAGUE_ERRORS, Quirk.SHORT_READS);
  }

  private static Silicon pagedIcode(int type, int blocks) {
    return icode(type, blocks)
        .fourthOctet(0x00, 36)
        .without(READ_MULTIPLE_BLOCKS, GET_SECURITY_STATUS)
        .with(Quirk.REFUSES_OPTION);
  }

  private static Silicon smallTagIt(int product) {
    return Silicon.of(0xE00700 | product, 8, 4, 0x00)
        .without(
            READ_MULTIPLE_BLOCKS,
            Command.SELECT,
            Command.RESET_TO_READY,
            Command.WRITE_AFI,
            Command.LOCK_AFI,
            Command.WRITE_DSFID,
            Command.LOCK_DSFID,
            GET_SYSTEM_INFORMATION,
            GET_SECURITY_STATUS)
        .with(Quirk.DEMANDS_OPTION, Quirk.SYSTEM_BLOCKS);
  }

  private static Silicon m24lr(int product, int blocks) {
    return Silicon.of(0xE00200 | product, blocks, 4, product | 0x02).with(Quirk.SECTORS);
  }

  private static Silicon st25dv(int product, int blocks) {
    return Silicon.of(0xE00200 | product, blocks, 4, product)
        .limits(2048, 4)
        .with(Quirk.EXTENDED_COMMANDS);
  }

  private static Silicon em(int product, int blocks) {
    return Silicon.of(0xE01600 | product, blocks, 4, 0x02)
        .with(Quirk.SILENT_ERRORS, Quirk.SHORT_READS);
  }
}
