package org.nifuda.emulator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nifuda.emulator.internal.Names;
import org.nifuda.emulator.internal.gen2.Silicon;
import org.nifuda.emulator.internal.gen2.Silicon.Rule;
import org.nifuda.tagformat.Octets;

/** A model of Gen2 chip: its TID, the sizes of its banks, and its rules. */
public final class Chip {
  private static final Map<String, Chip> NAMED = new LinkedHashMap<>();

  // 2000 after the model number is the XTID header of a chip with a 48-bit serial number.
  public static final Chip MONZA_4D = known("monza-4d", "E2801100 2000", 6, 128, 32);
  public static final Chip MONZA_4E = known("monza-4e", "E280110C 2000", 6, 496, 128);
  public static final Chip MONZA_4QT =
      known("monza-4qt", "E2801105 2000", 6, 128, 512, Rule.BLOCK_PERMALOCK);
  public static final Chip MONZA_4I = known("monza-4i", "E2801114 2000", 6, 256, 480);
  public static final Chip MONZA_R6 = known("monza-r6", "E2801160 2000", 6, 96, 0);
  public static final Chip MONZA_R6P = known("monza-r6p", "E2801170 2000", 6, 128, 32);
  public static final Chip M730 = known("m730", "E2801191 2000", 6, 128, 0);
  public static final Chip M750 = known("m750", "E2801190 2000", 6, 96, 32, Rule.UMI_SET);
  public static final Chip M780 =
      known("m780", "E28011C0 2000", 6, 496, 128, Rule.UMI_SET, Rule.ONE_PASSWORD);
  public static final Chip M781 =
      known("m781", "E28011C1 2000", 6, 128, 512, Rule.UMI_SET, Rule.ONE_PASSWORD);
  public static final Chip HIGGS_3 = known("higgs-3", "E2003412", 6, 480, 512, Rule.SHARED_MEMORY);
  public static final Chip HIGGS_4 = known("higgs-4", "E2003414", 6, 128, 128);
  public static final Chip HIGGS_9 =
      known("higgs-9", "E2803821 2000", 6, 496, 688, Rule.SHARED_MEMORY);
  public static final Chip HIGGS_EC = known("higgs-ec", "E2003811", 6, 128, 128);
  public static final Chip UCODE_G2XM = known("ucode-g2xm", "E2006003", 4, 240, 512);
  public static final Chip UCODE_G2IM = known("ucode-g2im", "E200680A 0000", 6, 256, 512);
  public static final Chip UCODE_7 = known("ucode-7", "E2806810 2000", 6, 128, 0);
  public static final Chip UCODE_7XM = known("ucode-7xm", "E2806D12 2000", 6, 448, 1024);
  public static final Chip UCODE_7XM_2K = known("ucode-7xm-2k", "E2806F12 2000", 6, 448, 2048);
  public static final Chip UCODE_8 = known("ucode-8", "E2806894 2000", 6, 128, 0);
  public static final Chip UCODE_8M = known("ucode-8m", "E2806994 2000", 6, 96, 32);
  public static final Chip UCODE_9 =
      known("ucode-9", "E2806995 2000", 6, 96, 0, Rule.NO_ACCESS_PASSWORD);

  private final String name;
  private final Silicon silicon;

  private Chip(String name, Silicon silicon) {
    this.name = name;
    this.silicon = silicon;
  }

  private static Chip known(
      String name, String tidPrefix, int tidWords, int epcBits, int userBits, Rule... rules) {
    Silicon silicon =
        new Silicon(Octets.parse(tidPrefix), tidWords, epcBits / 16, userBits / 16, Set.of(rules));
    Chip chip = new Chip(name, silicon);
    NAMED.put(name, chip);
    return chip;
  }

  /**
   * Returns the chip of a name such as {@code monza-4qt}, in either case.
   *
   * @throws IllegalArgumentException listing the names, for any other
   */
  public static Chip named(String name) {
    return Names.choose("chip", name, NAMED);
  }

  /** Returns the chips that have a constant here. */
  public static List<Chip> all() {
    return List.copyOf(NAMED.values());
  }

  /**
   * Describes another chip. A tag's TID is {@code tidPrefix}, then its serial number in whatever is
   * left of {@code tidWords}, which may be nothing.
   *
   * @param epcBits 16 to 496, in whole words
   * @param userBits 0 to 65,536, in whole words
   */
  public static Chip custom(
      String name, Octets tidPrefix, int tidWords, int epcBits, int userBits) {
    if (tidWords < 0 || tidWords > 32 || tidPrefix.length() > 2 * tidWords) {
      throw new IllegalArgumentException(
          "a TID is at most 32 words and holds its prefix; this is %d words with a prefix of %d octets"
              .formatted(tidWords, tidPrefix.length()));
    }
    int epcWords = words("epcBits", epcBits, 16, 496);
    int userWords = words("userBits", userBits, 0, 65_536);
    return new Chip(name, new Silicon(tidPrefix, tidWords, epcWords, userWords, Set.of()));
  }

  private static int words(String what, int bits, int least, int most) {
    if (bits < least || bits > most || bits % 16 != 0) {
      throw new IllegalArgumentException(
          "%s is a multiple of 16 from %d to %d, not %d".formatted(what, least, most, bits));
    }
    return bits / 16;
  }

  /** Returns the name that {@link #named} takes. */
  public String name() {
    return name;
  }

  /** Returns the length of the longest EPC that the chip can hold. */
  int epcBits() {
    return 16 * silicon.epcWords();
  }

  Silicon silicon() {
    return silicon;
  }

  @Override
  public String toString() {
    return name;
  }
}
