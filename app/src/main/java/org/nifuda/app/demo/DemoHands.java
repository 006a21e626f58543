package org.nifuda.app.demo;

import java.util.List;
import java.util.Map;
import org.nifuda.app.command.SampleTags;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Field;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.UcodeOid;

/** Does in an emulator's field what an operator's hands would do. */
final class DemoHands {
  private static final int WORDS_BEFORE_LEAVING = 7;
  private static final int LATE_BOXES = 2;

  private final Map<String, Field> fields;
  private final List<Gen2Tag> pallet;
  private List<Gen2Tag> last = List.of();
  private int serial = 1000;

  DemoHands(Map<String, Field> fields, List<Gen2Tag> pallet) {
    this.fields = fields;
    this.pallet = pallet;
  }

  synchronized void act(String reader, String action) {
    Field field = fields.get(reader);
    if (field == null) {
      throw new IllegalArgumentException("no reader is called " + reader);
    }
    switch (action) {
      case "good" -> put(field, List.of(blank()));
      case "foreign" -> put(field, List.of(DemoTags.foreign(++serial)));
      case "torn" -> put(field, List.of(blank().leaveAfterWords(WORDS_BEFORE_LEAVING)));
      case "two" -> put(field, List.of(blank(), blank()));
      case "back" -> put(field, last.stream().limit(1).toList());
      case "away" -> field.clear();
      case "pallet" -> put(field, pallet.subList(LATE_BOXES, pallet.size()));
      case "late" -> field.addAll(pallet.subList(0, LATE_BOXES));
      case "stray" -> field.add(stray());
      default -> throw new IllegalArgumentException("the demo cannot do " + action);
    }
  }

  private void put(Field field, List<Gen2Tag> tags) {
    fields.values().forEach(other -> tags.forEach(other::remove));
    field.clear();
    field.addAll(tags);
    last = tags;
  }

  private Gen2Tag blank() {
    return SampleTags.blank(Chip.MONZA_4QT, ++serial);
  }

  private Gen2Tag stray() {
    return blank()
        .withUserMemory(TagType.ISO_18000_6_TYPE_C.encode(SampleTags.ucode(serial), UcodeOid.UID));
  }
}
