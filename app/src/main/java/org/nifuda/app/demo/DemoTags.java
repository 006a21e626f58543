package org.nifuda.app.demo;

import java.util.ArrayList;
import java.util.List;
import org.nifuda.app.command.SampleTags;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;

/** The tags of the demonstration: mostly blank, with a few that must be left alone. */
final class DemoTags {
  private static final List<Chip> GOOD_CHIPS = List.of(Chip.MONZA_4QT, Chip.HIGGS_3, Chip.M781);
  private static final List<Chip> SMALL_CHIPS = List.of(Chip.MONZA_R6, Chip.UCODE_9, Chip.M750);
  private static final List<HfChip> HF_CHIPS =
      List.of(HfChip.ICODE_SLIX, HfChip.TAG_IT_PLUS, HfChip.LRI2K, HfChip.MB89R118);
  private static final int LIBRARY = 0x06;
  private static final Octets BOOK = Octets.parse("11 03 01E240 00");

  private DemoTags() {}

  static List<Gen2Tag> pallet() {
    List<Gen2Tag> tags = new ArrayList<>();
    SMALL_CHIPS.forEach(chip -> tags.add(SampleTags.blank(chip, tags.size() + 1)));
    tags.add(foreign(tags.size() + 1));
    while (tags.size() < 300) {
      tags.add(SampleTags.blank(GOOD_CHIPS.get(tags.size() % GOOD_CHIPS.size()), tags.size() + 1));
    }
    return tags;
  }

  static Gen2Tag foreign(int serial) {
    return SampleTags.blank(Chip.HIGGS_3, serial)
        .withUserMemory(Octets.of((byte) LIBRARY).concat(BOOK));
  }

  static List<HfTag> tray() {
    List<HfTag> tags = new ArrayList<>();
    tags.add(HfTag.of(HfChip.TAG_IT_STANDARD, 1));
    tags.add(HfTag.of(HfChip.ICODE_SLIX, 2).withDsfid(LIBRARY).withUserMemory(BOOK));
    while (tags.size() < 14) {
      tags.add(HfTag.of(HF_CHIPS.get(tags.size() % HF_CHIPS.size()), tags.size() + 1));
    }
    return tags;
  }
}
