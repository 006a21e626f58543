package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;

/** Many tags in one field. */
class HfInventoryTest {
  @RegisterExtension final HfRig rig = new HfRig();

  /** Serials of which many share their low 4, 8, 12, 20 and 28 bits. */
  private static List<Long> colliding() {
    Random random = new Random(50);
    Set<Long> serials = new LinkedHashSet<>();
    for (int bits : new int[] {0, 4, 8, 12, 20, 28}) {
      long low = random.nextInt(1 << bits);
      for (int size = serials.size(); serials.size() < Math.min(50, size + 9); ) {
        serials.add(((long) random.nextInt() << bits | low) & 0xFFFFFFFFL);
      }
    }
    return List.copyOf(serials);
  }

  @ParameterizedTest
  @EnumSource(HfProfile.class)
  void findsFiftyTagsWhoseUidsCollideAtEveryLook(HfProfile profile) throws Exception {
    rig.start(profile);
    List<Long> serials = colliding();
    serials.forEach(serial -> rig.place(HfRig.withUcode(HfChip.ICODE_SLIX, serial)));
    TagReader reader = rig.open();

    for (List<Tag> look :
        List.of(reader.inventory(), reader.inventory(), reader.sweep(() -> false))) {
      assertThat(look)
          .hasSize(50)
          .map(tag -> tag.ucode().orElseThrow())
          .containsExactlyInAnyOrderElementsOf(serials.stream().map(Tags::ucode).toList());
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = HfProfile.class,
      names = {"CR95HF", "TRF7960", "TRF7970A"})
  void findsWeakTagsThatStrongOnesDrownAndThenKeepsThem(HfProfile profile) throws Exception {
    rig.start(profile);
    for (int serial = 1; serial <= 40; serial++) {
      HfTag tag = HfRig.withUcode(HfChip.ICODE_SLIX, serial);
      rig.place(serial % 4 == 1 && serial > 1 ? tag.weak() : tag);
    }
    TagReader reader = rig.open();

    assertThat(reader.inventory()).hasSizeLessThan(40);
    reader.inventory();

    assertThat(reader.inventory()).hasSize(40);
    assertThat(reader.inventory()).hasSize(40);
  }

  @Test
  void twoTagsWithOneUidAreNotTakenForEither() throws Exception {
    HfTag first = rig.start(HfProfile.CR95HF).place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    rig.place(HfRig.withUcode(HfChip.ICODE_SLIX, 2).withUid(first.uid()));

    assertThat(rig.open().inventory())
        .singleElement()
        .extracting(Tag::memory)
        .isInstanceOf(Memory.Unreadable.class);
  }
}
