package org.nifuda.reader.internal.serial.air;

import org.nifuda.reader.internal.serial.iso15693.Blocks;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Chip;
import org.nifuda.reader.internal.serial.iso15693.Register;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.tagformat.Octets;

/**
 * A request to tags, without its CRC.
 *
 * <pre>
 * flags | command | [UID, E0 last] | parameters
 * </pre>
 */
public record AirRequest(String name, Octets frame) {
  private static final int HIGH_DATA_RATE = 0x02;
  private static final int INVENTORY = 0x04;
  private static final int PROTOCOL_EXTENSION = 0x08;
  private static final int ADDRESSED = 0x20;
  private static final int ONE_SLOT = 0x20;
  private static final int OPTION = 0x40;
  // The commands with two-octet block numbers are the plain ones plus 10.
  private static final int EXTENDED = 0x10;

  /** Asks each tag whose UID ends in the low {@code bits} of {@code mask} to answer at once. */
  static AirRequest inventory(long mask, int bits) {
    return new AirRequest(
        "Inventory",
        Bytes.of(HIGH_DATA_RATE | INVENTORY | ONE_SLOT, 0x01, bits)
            .concat(new Uid(mask).air().slice(0, (bits + 7) / 8)));
  }

  static AirRequest stayQuiet(Uid uid) {
    return addressed("Stay quiet", 0, 0x02, uid, Octets.EMPTY);
  }

  static AirRequest systemInfo(Uid uid, Chip chip) {
    return addressed("Get system information", extension(chip), 0x2B, uid, Octets.EMPTY);
  }

  static AirRequest read(Uid uid, Chip chip, int first, int count, boolean locks) {
    return onBlocks(
        "Read",
        locks ? OPTION : 0,
        count == 1 ? 0x20 : 0x23,
        uid,
        chip,
        first,
        count,
        Octets.EMPTY);
  }

  static AirRequest write(Uid uid, Chip chip, int first, Octets data) {
    int count = data.length() / chip.blockSize();
    return onBlocks("Write", option(chip), count == 1 ? 0x21 : 0x24, uid, chip, first, count, data);
  }

  static AirRequest lockBlock(Uid uid, Chip chip, int block) {
    return onBlocks("Lock", option(chip), 0x22, uid, chip, block, 1, Octets.EMPTY);
  }

  static AirRequest writeRegister(Uid uid, Chip chip, Register register, int value) {
    return addressed(
        "Write " + register, option(chip), register.writeCommand(), uid, Bytes.of(value));
  }

  static AirRequest lockRegister(Uid uid, Chip chip, Register register) {
    return addressed("Lock " + register, option(chip), register.lockCommand(), uid, Octets.EMPTY);
  }

  /** Returns whether silence is an everyday answer: to an inventory, and to Stay quiet. */
  public boolean expectsSilence() {
    return frame.get(1) <= 0x02;
  }

  /** Returns whether it has the option flag, with which a tag answers a write only after an EOF. */
  public boolean hasOption() {
    return (frame.get(0) & OPTION) != 0;
  }

  private static AirRequest onBlocks(
      String verb, int flags, int command, Uid uid, Chip chip, int first, int count, Octets data) {
    boolean extended = chip.has(Chip.Trait.EXTENDED_COMMANDS) && first + count > 256;
    Octets place = extended || extension(chip) != 0 ? Bytes.of(first, first >> 8) : Bytes.of(first);
    if (count > 1) {
      place = place.concat(extended ? Bytes.of(count - 1, 0) : Bytes.of(count - 1));
    }
    return addressed(
        verb + " " + Blocks.span(first, count),
        flags | extension(chip),
        command + (extended ? EXTENDED : 0),
        uid,
        place.concat(data));
  }

  private static AirRequest addressed(
      String name, int flags, int command, Uid uid, Octets parameters) {
    return new AirRequest(
        name + " of " + uid.octets(),
        Bytes.of(HIGH_DATA_RATE | ADDRESSED | flags, command).concat(uid.air()).concat(parameters));
  }

  private static int option(Chip chip) {
    return chip.has(Chip.Trait.OPTION_FLAG) ? OPTION : 0;
  }

  private static int extension(Chip chip) {
    return chip.has(Chip.Trait.PROTOCOL_EXTENSION) ? PROTOCOL_EXTENSION : 0;
  }
}
