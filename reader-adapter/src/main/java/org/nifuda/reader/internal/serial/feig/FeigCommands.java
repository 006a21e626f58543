package org.nifuda.reader.internal.serial.feig;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.nifuda.reader.internal.serial.iso15693.Blocks;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Register;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.tagformat.Octets;

/**
 * The data of the tag commands, B0. A UID has E0 first, and each block is back to front.
 *
 * <pre>
 * sub-command | mode | [UID] | parameters
 * </pre>
 */
final class FeigCommands {
  static final int TAG_COMMAND = 0xB0;

  private static final int ADDRESSED = 0x01;
  private static final int WITH_SECURITY = 0x08;
  private static final int EXTENDED_ADDRESS = 0x20;
  private static final int USER_BANK = 0x03;

  private FeigCommands() {}

  static Octets inventory(boolean nextPart) {
    return Bytes.of(0x01, nextPart ? 0x80 : 0x00);
  }

  static Octets stayQuiet(Uid uid) {
    return addressed(0x02, 0, uid);
  }

  static Octets systemInfo(Uid uid) {
    return addressed(0x2B, 0, uid);
  }

  static Octets read(Uid uid, int first, int count, boolean locks) {
    return onBlocks(0x23, locks ? WITH_SECURITY : 0, uid, first, count);
  }

  static Octets write(Uid uid, int first, int blockSize, Octets data) {
    return onBlocks(0x24, 0, uid, first, data.length() / blockSize)
        .concat(Bytes.of(blockSize))
        .concat(reverseEach(data, blockSize));
  }

  static Octets lockBlock(Uid uid, int block) {
    return onBlocks(0x22, 0, uid, block, 1);
  }

  static Octets writeRegister(Uid uid, Register register, int value) {
    return addressed(register.writeCommand(), 0, uid).concat(Bytes.of(value));
  }

  static Octets lockRegister(Uid uid, Register register) {
    return addressed(register.lockCommand(), 0, uid);
  }

  /** Reads {@code count | size | count times: security status, block}. */
  static Optional<Blocks> blocks(Octets reply) {
    int count = reply.length() < 2 ? 0 : reply.get(0);
    int size = count == 0 ? 0 : reply.get(1);
    if (size == 0 || reply.length() != 2 + count * (size + 1)) {
      return Optional.empty();
    }
    Octets data = Octets.EMPTY;
    Set<Integer> locked = new HashSet<>();
    for (int i = 0; i < count; i++) {
      int at = 2 + i * (size + 1);
      data = data.concat(reply.slice(at + 1, at + 1 + size));
      if ((reply.get(at) & 1) != 0) {
        locked.add(i);
      }
    }
    return Optional.of(new Blocks(size, reverseEach(data, size), locked));
  }

  /**
   * Reads {@code DSFID | UID | AFI | size-1 | blocks-1 (1 or 2 octets) | IC reference}. What the
   * tag lacks comes as zero, so a missing DSFID cannot be told.
   */
  static Optional<SystemInfo> systemInfo(Octets reply) {
    if (reply.length() != 13 && reply.length() != 14) {
      return Optional.empty();
    }
    int last = reply.length() == 13 ? reply.get(11) : reply.get(11) << 8 | reply.get(12);
    int size = (reply.get(10) & 0x1F) + 1;
    boolean sized = last > 0 || size > 1;
    return Optional.of(
        new SystemInfo(
            Uid.of(reply.slice(1, 9)),
            reply.get(0),
            reply.get(9),
            sized ? last + 1 : SystemInfo.ABSENT,
            sized ? size : SystemInfo.ABSENT,
            reply.get(reply.length() - 1)));
  }

  private static Octets onBlocks(int command, int mode, Uid uid, int first, int count) {
    return first + count > 256
        ? addressed(command, mode | EXTENDED_ADDRESS, uid)
            .concat(Bytes.of(USER_BANK, first >> 8, first, count))
        : addressed(command, mode, uid).concat(Bytes.of(first, count));
  }

  private static Octets addressed(int command, int mode, Uid uid) {
    return Bytes.of(command, ADDRESSED | mode).concat(uid.octets());
  }

  private static Octets reverseEach(Octets data, int size) {
    return Bytes.of(
        IntStream.range(0, data.length())
            .map(i -> data.get(i - i % size + size - 1 - i % size))
            .toArray());
  }
}
