package org.nifuda.benchmarks.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The benchmarks at a small size. They are held to their counts, not to their speed. */
class LoadTest {
  @Test
  void everyReadIsCountedAndEveryItemArrives() throws Exception {
    Load.Result result = Load.run(5, Duration.ofMillis(900));
    assertThat(result.counted()).isPositive().isEqualTo(result.reported());
    assertThat(result.arrivals()).isPositive().isEqualTo(result.items());
  }

  @Test
  void aBacklogLargerThanTheHeapDrains() throws Exception {
    Backlog.Result result = Backlog.run(120_000, "32m", List.of());
    assertThat(result.journalOctets()).isGreaterThan(32 << 20);
    assertThat(List.of(result.inOrder(), result.lines())).containsOnly(120_000L);
  }
}
