package org.nifuda.emulator;

import java.util.Locale;
import org.nifuda.emulator.internal.Names;

/** An ISO/IEC 15693 chip. Sizes are blocks by octets. docs/emulator-hf.md lists the quirks. */
public enum HfChip {
  /** NXP, 28 x 4. It refuses the option flag on writes. */
  ICODE_SLI,
  /** NXP, 28 x 4. */
  ICODE_SLIX,
  /** NXP, 79 x 4. It reports 80 blocks, of which the last is a counter. */
  ICODE_SLIX2,
  /** NXP, 40 x 4, read a block at a time. */
  ICODE_SLI_S,
  /** NXP, 8 x 4, read a block at a time. */
  ICODE_SLI_L,
  /** TI, 64 x 4. It demands the option flag on writes. */
  TAG_IT_PLUS,
  /** TI, 8 x 4, with no DSFID and no system information. It demands the option flag. */
  TAG_IT_STANDARD,
  /** As {@link #TAG_IT_STANDARD}, under another product code. */
  TAG_IT_PRO,
  /** ST, 64 x 4. */
  LRI2K,
  /** ST, 128 x 4. A read stays inside a sector of 32 blocks. */
  M24LR04E,
  /** ST, 512 x 4, in sectors. It demands the protocol extension flag. */
  M24LR16E,
  /** ST, 2048 x 4, in sectors. It demands the protocol extension flag. */
  M24LR64E,
  /** ST, 128 x 4, with the extended commands. */
  ST25DV04K,
  /** ST, 2048 x 4. Its size, and the blocks above 255, need the extended commands. */
  ST25DV64K,
  /** ST, 64 x 4. */
  ST25TV02K,
  /** Fujitsu, 250 x 8, read and written at most 2 blocks at a time. */
  MB89R118,
  /** Fujitsu, 58 x 4. */
  MB89R119,
  /** EM, 52 x 4. It is silent where others give an error. */
  EM4233,
  /** EM, 32 x 4, and as silent. */
  EM4233_SLIC,
  /** No real maker's, 16 x 4, with a DSFID but without the commands 23, 2B and 2C. */
  GENERIC_NO_SYSTEM_INFO,
  /** No real maker's, 32 x 8. It demands the option flag, with error 03. */
  GENERIC_8;

  /**
   * Returns the chip of a name such as {@code icode-slix}, in either case.
   *
   * @throws IllegalArgumentException listing the names, for any other
   */
  public static HfChip named(String name) {
    return Names.choose("chip", name, Names.of(values()));
  }

  /** Returns the name that {@link #named} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
