package org.nifuda.reader.internal.serial.iso15693;

import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.COUNTER_BLOCK;
import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.EXTENDED_COMMANDS;
import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.NO_DSFID;
import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.NO_SYSTEM_INFO;
import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.OPTION_FLAG;
import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.PROTOCOL_EXTENSION;
import static org.nifuda.reader.internal.serial.iso15693.Chip.Trait.SILENT_ON_ERROR;

import java.util.List;
import java.util.Set;

/** The chips that Nifuda knows. A row is a first guess, which the tag's own answers overrule. */
final class ChipTable {
  private static final int ST = 0x02;
  private static final int TI = 0x07;
  private static final long NONE = 0;

  // UID: the first four octets, and the bits of them that count. Then the IC reference of an ST
  // chip; blocks and their size; the most blocks in a read, and in a write.
  private static final List<Row> ROWS =
      List.of(
          row("NXP ICODE SLI", 0xE0040100L, 0xFFFFFF18L, -1, 28, 4, 32, 1),
          row("NXP ICODE SLIX", 0xE0040110L, 0xFFFFFF18L, -1, 28, 4, 32, 1),
          row("NXP ICODE SLIX2", 0xE0040108L, 0xFFFFFF18L, -1, 79, 4, 32, 1, COUNTER_BLOCK),
          row("NXP ICODE SLI-S", 0xE0040200L, 0xFFFFFF10L, -1, 40, 4, 1, 1),
          row("NXP ICODE SLIX-S", 0xE0040210L, 0xFFFFFF10L, -1, 40, 4, 1, 1),
          row("NXP ICODE SLI-L", 0xE0040300L, 0xFFFFFF10L, -1, 8, 4, 1, 1),
          row("NXP ICODE SLIX-L", 0xE0040310L, 0xFFFFFF10L, -1, 8, 4, 1, 1),
          row("TI Tag-it HF-I Plus", 0xE0070000L, 0xFFFF7E00L, -1, 64, 4, 32, 1, OPTION_FLAG),
          smallTagIt("TI Tag-it HF-I Standard", 0xE007C000L),
          smallTagIt("TI Tag-it HF-I Pro", 0xE007C400L),
          row("ST LRI2K", 0xE0022000L, 0xFFFFFC00L, -1, 64, 4, 32, 1),
          row("ST M24LR04E-R", 0xE0025800L, 0xFFFFFC00L, 0x5A, 128, 4, 32, 1),
          row("ST M24LR16E-R", 0xE0024C00L, 0xFFFFFC00L, 0x4E, 512, 4, 32, 1, PROTOCOL_EXTENSION),
          row("ST M24LR64-R", 0xE0022C00L, 0xFFFFFC00L, 0x2C, 2048, 4, 32, 1, PROTOCOL_EXTENSION),
          row("ST M24LR64E-R", 0xE0025C00L, 0xFFFFFC00L, 0x5E, 2048, 4, 32, 1, PROTOCOL_EXTENSION),
          row("ST ST25DV04K", NONE, NONE, 0x24, 128, 4, 32, 4),
          row("ST ST25DV04KC", NONE, NONE, 0x50, 128, 4, 32, 4),
          row("ST ST25DV16K or 64K", NONE, NONE, 0x26, 0, 4, 32, 4, EXTENDED_COMMANDS),
          row("ST ST25DV16KC or 64KC", NONE, NONE, 0x51, 0, 4, 32, 4, EXTENDED_COMMANDS),
          row("Fujitsu MB89R118", 0xE0080100L, 0xFFFFFF00L, -1, 250, 8, 2, 2),
          row("Fujitsu MB89R119", 0xE0080200L, 0xFFFFFF00L, -1, 58, 4, 32, 2),
          row("EM EM4233", 0xE0162400L, 0xFFFFFF00L, -1, 52, 4, 32, 1, SILENT_ON_ERROR),
          row("EM EM4233", 0xE0167C00L, 0xFFFFFF00L, -1, 52, 4, 32, 1, SILENT_ON_ERROR),
          row("EM EM4233 SLIC", 0xE0162800L, 0xFFFF7F00L, -1, 32, 4, 32, 1, SILENT_ON_ERROR));

  private record Row(long prefix, long mask, int icReference, Chip chip) {}

  private ChipTable() {}

  /** Returns the chip that a UID suggests. */
  static Chip byUid(Uid uid) {
    return ROWS.stream()
        .filter(row -> row.mask != NONE && ((uid.bits() >>> 32) & row.mask) == row.prefix)
        .map(Row::chip)
        .findFirst()
        .orElseGet(() -> unknown(uid));
  }

  /** Returns the chip that a tag's system information shows it to be. */
  static Chip bySystemInfo(SystemInfo info) {
    Chip chip =
        ROWS.stream()
            .filter(row -> info.uid().maker() == ST && row.icReference >= 0)
            .filter(row -> row.icReference == info.icReference())
            .map(Row::chip)
            .findFirst()
            .orElseGet(() -> byUid(info.uid()));
    if (chip.has(EXTENDED_COMMANDS)) {
      // Its count, if it gives one, has one octet.
      chip = info.blocks() > 256 ? chip.withSize(info.blocks(), info.blockSize()) : chip;
    } else if (!chip.agreesWith(info) || chip.has(NO_SYSTEM_INFO)) {
      chip =
          unknown(info.uid())
              .withSize(Math.max(0, info.blocks()), info.blockSize() > 0 ? info.blockSize() : 4)
              .with(PROTOCOL_EXTENSION, info.blocks() > 256);
    }
    return chip.with(NO_DSFID, info.dsfid() == SystemInfo.ABSENT);
  }

  /** Returns what to assume of a chip that has no row. */
  static Chip unknown(Uid uid) {
    return new Chip(null, 0, 4, Chip.SECTOR, 1, uid.maker() == TI ? Set.of(OPTION_FLAG) : Set.of());
  }

  private static Row smallTagIt(String name, long prefix) {
    return row(name, prefix, 0xFFFFFE00L, -1, 8, 4, 1, 1, OPTION_FLAG, NO_SYSTEM_INFO, NO_DSFID);
  }

  private static Row row(
      String name,
      long prefix,
      long mask,
      int icReference,
      int blocks,
      int size,
      int read,
      int write,
      Chip.Trait... traits) {
    return new Row(
        prefix, mask, icReference, new Chip(name, blocks, size, read, write, Set.of(traits)));
  }
}
