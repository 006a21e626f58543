package org.nifuda.reader.internal.llrp.gen2;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nifuda.tagformat.Octets;

/**
 * Chips by the first two words of their TID. Readers give "no such memory" and radio noise the same
 * result code, so the size has to come from here.
 *
 * <pre>
 * E2 | XTID, security, file flags | 9 bits mask designer | 12 bits model
 * </pre>
 */
final class ChipTable {
  /** The size of a chip that varies from tag to tag, or that no source states. */
  static final int UNKNOWN = -1;

  private static final int IMPINJ = 0x001;
  private static final int ALIEN = 0x003;
  private static final int NXP = 0x006;
  private static final int EM = 0x00B;
  private static final Map<Integer, Row> ROWS = new HashMap<>();

  /**
   * One chip.
   *
   * @param tidWords the length of its serialised TID, or UNKNOWN to ask the tag
   * @param pairWrite whether it takes a BlockWrite of two words
   */
  record Row(String name, int userWords, int tidWords, boolean pairWrite) {}

  static {
    add(IMPINJ, "Impinj Monza 4D", 32, 0x100);
    add(IMPINJ, "Impinj Monza 4E", 128, 0x10C);
    add(IMPINJ, new Row("Impinj Monza 4QT", 32, 6, true), 0x105);
    add(IMPINJ, "Impinj Monza 4i", 480, 0x114);
    add(IMPINJ, "Impinj Monza R6", 0, 0x160);
    add(IMPINJ, "Impinj Monza R6-P", 32, 0x170);
    add(IMPINJ, new Row("Impinj Monza X-2K", UNKNOWN, UNKNOWN, false), 0x140);
    add(IMPINJ, new Row("Impinj Monza X-8K", UNKNOWN, UNKNOWN, false), 0x150);
    add(IMPINJ, "Impinj M730", 0, 0x191);
    add(IMPINJ, "Impinj M750", 32, 0x190);
    add(IMPINJ, "Impinj M780", 128, 0x1C0);
    add(IMPINJ, new Row("Impinj M781", 32, 6, true), 0x1C1);
    add(ALIEN, "Alien Higgs 3", 512, 0x412);
    add(ALIEN, "Alien Higgs 4", 128, 0x414);
    add(ALIEN, "Alien Higgs 9", 688, 0x821);
    add(ALIEN, "Alien Higgs EC", 128, 0x811);
    add(NXP, new Row("NXP UCODE G2XM", 32, 4, false), 0x003);
    add(NXP, "NXP UCODE G2iM", 512, 0x80A);
    add(NXP, new Row("NXP UCODE G2iM+", UNKNOWN, 6, false), 0x80B);
    add(NXP, "NXP UCODE 7", 0, 0x810, 0x890);
    add(NXP, new Row("NXP UCODE 7xm", UNKNOWN, 6, false), 0xD12, 0xD92);
    add(NXP, "NXP UCODE 7xm", 2048, 0xF12);
    add(NXP, "NXP UCODE 8", 0, 0x894);
    add(NXP, "NXP UCODE 8m", 32, 0x994);
    add(NXP, "NXP UCODE 9", 0, 0x995, 0x915);
    add(NXP, new Row("NXP UCODE DNA", UNKNOWN, UNKNOWN, false), 0xF92, 0xC12);
    add(
        EM,
        new Row("EM4325", UNKNOWN, UNKNOWN, false),
        IntStream.rangeClosed(0x040, 0x04F).toArray());
    add(
        EM,
        new Row("EM4423", UNKNOWN, UNKNOWN, false),
        IntStream.rangeClosed(0x0A0, 0x0A7).toArray());
    add(
        EM,
        new Row("EM4425", UNKNOWN, UNKNOWN, false),
        IntStream.rangeClosed(0x110, 0x11F).toArray());
  }

  private ChipTable() {}

  private static void add(int designer, String name, int userBits, int... models) {
    add(designer, new Row(name, userBits / 16, 6, false), models);
  }

  private static void add(int designer, Row row, int... models) {
    for (int model : models) {
      ROWS.put(designer << 12 | model, row);
    }
  }

  /** Looks up a TID, or its start. */
  static Optional<Row> find(Octets tid) {
    return isClassE2(tid) ? Optional.ofNullable(ROWS.get(designerAndModel(tid))) : Optional.empty();
  }

  static boolean isImpinj(Octets tid) {
    return isClassE2(tid) && designerAndModel(tid) >> 12 == IMPINJ;
  }

  static boolean hasXtid(Octets tid) {
    return isClassE2(tid) && tid.get(1) >= 0x80;
  }

  private static boolean isClassE2(Octets tid) {
    return tid.length() >= 4 && tid.get(0) == 0xE2;
  }

  private static int designerAndModel(Octets tid) {
    return (tid.get(1) & 0x1F) << 16 | tid.get(2) << 8 | tid.get(3);
  }
}
