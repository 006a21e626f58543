package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;

/** Ctrl-C, on a real process. */
class InterruptTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "read --for 1h",
        "commission --ledger tags.db --batch --range"
            + " 00000000000000000000000000000001..0000000000000000000000000000FFFF"
      })
  void leavesNoSpecOnTheReaderAndPrintsWhatItHas(String command, @TempDir Path folder)
      throws Exception {
    try (LlrpEmulator emulator = LlrpEmulator.start()) {
      emulator
          .field()
          .addAll(IntStream.range(1, 3000).mapToObj(n -> Gen2Tag.of(Chip.MONZA_4QT, n)).toList());
      Path out = folder.resolve("out");
      Process process =
          Run.java((Main.class.getName() + " " + command + " " + emulator.address()).split(" "))
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .start();
      await()
          .atMost(Duration.ofSeconds(90))
          .until(
              () ->
                  emulator.received().stream()
                          .filter(it -> it.name().equals("START_ROSPEC"))
                          .count()
                      > 20);

      // TERM, because a shell that starts a build in the background has its children ignore INT.
      process.destroy();

      assertThat(process.waitFor()).isEqualTo(143);
      assertThat(emulator.roSpecIds()).isEmpty();
      assertThat(emulator.accessSpecIds()).isEmpty();
      assertThat(Files.readString(out)).containsPattern("\n(blank|written) ");
    }
  }
}
