package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.reader.Watcher.holding;
import static org.nifuda.reader.Watcher.of;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.Profile;
import org.nifuda.tagformat.Octets;

/** A watch notices a rewritten tag. UHF and HF share each test, since it is mostly waiting. */
class RewriteTest {
  @RegisterExtension final Rig uhf = new Rig();
  @RegisterExtension final HfRig hf = new HfRig();

  @Test
  void whileItStaysAndWhileItIsAway() throws Exception {
    Gen2Tag uhfRover = Tags.withUcode(Chip.MONZA_4QT, 2);
    uhf.start(Profile.SPEEDWAY).emulator.field().add(uhfRover);
    hf.start(HfRig.builder(HfProfile.CR95HF, "tcp"));
    HfTag hfStayer = hf.place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    HfTag hfRover = hf.place(HfRig.withUcode(HfChip.ICODE_SLIX, 2));
    try (Watcher one = new Watcher(uhf.open(""));
        Watcher other = new Watcher(hf.open())) {
      List<Watcher> both = List.of(one, other);
      both.forEach(watcher -> watcher.await(holding(1)));
      both.forEach(watcher -> watcher.await(holding(2)));
      uhf.emulator.field().remove(uhfRover);
      hf.emulator.field().remove(hfRover);
      one.awaitMore(50);
      uhf.tag.withUserMemory(Octets.parse("02" + record(3)));
      hfStayer.withUserMemory(record(3));
      both.forEach(watcher -> watcher.await(holding(3)));

      uhfRover.withUserMemory(Octets.parse("02" + record(4)));
      hfRover.withUserMemory(record(4));
      List<Integer> before = both.stream().map(watcher -> watcher.reads().size()).toList();
      uhf.emulator.field().add(uhfRover);
      hf.place(hfRover);
      for (int i = 0; i < 2; i++) {
        both.get(i).await(holding(4));
        assertThat(both.get(i).reads().stream().skip(before.get(i))).noneMatch(holding(2));
      }
    }
  }

  @Test
  void whenItIsWrittenBetweenTwoWatches() throws Exception {
    TagReader reader = uhf.start(Profile.SPEEDWAY).open("");
    try (Watcher watcher = new Watcher(reader)) {
      watcher.await(holding(1));
    }
    reader
        .access(reader.inventory().get(0))
        .write(Bank.USER, 0, Octets.parse("02" + record(2) + "00"));
    try (Watcher watcher = new Watcher(reader)) {
      assertThat(watcher.await(of(uhf.tag.tid()))).matches(holding(2));
    }
  }

  private static Octets record(long number) {
    return Octets.parse("06 0283388C9C2F 62 10" + Tags.ucode(number) + "00");
  }
}
