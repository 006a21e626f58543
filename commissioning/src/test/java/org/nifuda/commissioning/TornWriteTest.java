package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.commissioning.Bench.ucode;
import static org.nifuda.commissioning.Bench.ucodeOn;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** The first promise, over TCP: the write is cut after every possible word. */
class TornWriteTest {
  private static final Ucode OLD = Ucode.parse("F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF01");

  @ParameterizedTest
  @CsvSource({
    "UID, , 13",
    "NID, , 11",
    "UID, UID, 10",
    "NID, NID, 11",
    "UID, NID, 14",
    "NID, UID, 12"
  })
  void noStateOfTheTagIsAThirdUcode(UcodeOid oid, UcodeOid oldOid, int words, @TempDir Path folder)
      throws Exception {
    try (Bench bench = new Bench(folder)) {
      for (int cut = 0; cut <= words; cut++) {
        int number = cut + 1;
        Gen2Tag tag = Gen2Tag.of(Chip.MONZA_4QT, number);
        if (oldOid != null) {
          tag.withUserMemory(Bench.record(oldOid, OLD));
        }
        List<Optional<Ucode>> states = new CopyOnWriteArrayList<>();
        bench.place(tag.onWordWritten(() -> states.add(ucodeOn(tag))).leaveAfterWords(cut));
        Job job = Bench.job(1, 100).oid(oid).overwrite(oldOid != null).count(1);

        assertThat(bench.runUntilAdvice(job))
            .singleElement()
            .isInstanceOfSatisfying(
                Outcome.Failed.class, it -> assertThat(it.reserved()).isEqualTo(ucode(number)));
        assertThat(states).hasSize(cut);
        assertThat(ucodeOn(tag).filter(ucode(number)::equals).isPresent())
            .as("whole after %d words", cut)
            .isEqualTo(cut == words);
        assertThat(bench.status(number)).isEqualTo(LedgerEntry.Status.RESERVED);

        bench.place(tag);
        assertThat(bench.run(job)).singleElement().isInstanceOf(Outcome.Written.class);
        assertThat(Bench.user(tag).startsWith(Bench.record(oid, ucode(number)))).isTrue();
        assertThat(states)
            .isSubsetOf(Optional.empty(), Optional.of(OLD), Optional.of(ucode(number)));
        assertThat(bench.status(number)).isEqualTo(LedgerEntry.Status.WRITTEN);
        bench.emulator.field().clear();
      }
    }
  }
}
