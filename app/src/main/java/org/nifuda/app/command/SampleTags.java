package org.nifuda.app.command;

import java.util.List;
import java.util.stream.IntStream;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** Emulated tags for the demonstration and for {@code emulate}. */
public final class SampleTags {
  // Whole rolls of new labels come with one EPC.
  private static final Octets FACTORY_EPC = Octets.parse("300833B2DDD9014000000000");

  private SampleTags() {}

  /**
   * Returns a ucode of a top-level domain that published sample data uses. It is for no real tag.
   */
  public static Ucode ucode(int number) {
    return new Ucode(0x0EFFFEC000000000L, number);
  }

  /** Returns a tag as it comes from its maker. */
  public static Gen2Tag blank(Chip chip, int serial) {
    return Gen2Tag.of(chip, serial).withEpc(FACTORY_EPC);
  }

  static List<Gen2Tag> numbered(int first, int count, boolean blank) {
    return IntStream.range(first, first + count)
        .mapToObj(number -> blank ? blank(Chip.MONZA_4QT, number) : written(number))
        .toList();
  }

  private static Gen2Tag written(int number) {
    return Gen2Tag.of(Chip.MONZA_4QT, number)
        .withUserMemory(TagType.ISO_18000_6_TYPE_C.encode(ucode(number), UcodeOid.UID));
  }
}
