package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/** Emulated tags for tests. Records are spelt out as the specification gives them. */
final class Tags {
  static final Octets SHARED_EPC = Octets.parse("300833B2DDD9014000000000");
  static final Chip NO_SERIAL = Chip.custom("no-serial", Octets.parse("E2123456"), 2, 96, 512);

  private Tags() {}

  static Ucode ucode(long number) {
    return new Ucode(0x00001C0000000000L, number);
  }

  static Gen2Tag withUcode(Chip chip, long number) {
    return Gen2Tag.of(chip, number)
        .withUserMemory(Octets.parse("02 06 0283388C9C2F 62 10" + ucode(number) + "00"));
  }

  static List<Gen2Tag> withUcodes(int count) {
    return LongStream.rangeClosed(1, count).mapToObj(n -> withUcode(Chip.MONZA_4QT, n)).toList();
  }

  static Tag find(List<Tag> tags, Gen2Tag wanted) {
    List<Tag> found = tags.stream().filter(tag -> wanted.tid().equals(tag.id().tid())).toList();
    assertThat(found).as("%s among %s", wanted, tags).hasSize(1);
    return found.get(0);
  }

  static Content content(Tag tag) {
    assertThat(tag.memory()).isInstanceOf(Memory.Image.class);
    return ((Memory.Image) tag.memory()).content();
  }
}
