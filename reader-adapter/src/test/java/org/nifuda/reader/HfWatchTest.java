package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.reader.Watcher.holding;
import static org.nifuda.reader.Watcher.of;

import java.time.Duration;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;

/** Watching an HF reader. */
class HfWatchTest {
  @RegisterExtension final HfRig rig = new HfRig();

  @ParameterizedTest
  @EnumSource(HfProfile.class)
  void readsATagWhenItComesAndThenKnowsItByItsUid(HfProfile profile) throws Exception {
    Watcher watcher = new Watcher(rig.start(HfRig.builder(profile, "tcp")).open());
    watcher.until(() -> watcher.silences() > 0);
    HfTag blank = rig.place(HfTag.of(HfChip.ICODE_SLIX, 2));
    HfTag known = rig.place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    watcher.await(holding(1));
    watcher.await(of(blank.uid()));

    // A read of its memory would now show.
    known.withUserMemory(HfRig.withUcode(HfChip.ICODE_SLIX, 9).memory());
    watcher.awaitMore(8);
    assertThat(watcher.reads())
        .allMatch(holding(1).or(read -> read.ucode() == null))
        .noneMatch(TagRead::unreadable);

    rig.emulator.inject(new HfFault.NoResponse(1));
    HfTag late = rig.place(HfRig.withUcode(HfChip.ICODE_SLIX, 3));
    assertThat(watcher.await(of(late.uid())).unreadable()).isTrue();
    rig.emulator.clearFaults();
    watcher.await(holding(3));

    rig.emulator.inject(new HfFault.Unplug(Duration.ofHours(1)));
    assertThatThrownBy(watcher::join)
        .cause()
        .hasFieldOrPropertyWithValue("reason", ReaderException.Reason.LINK_LOST);
  }
}
