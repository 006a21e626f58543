package org.nifuda.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccuracyTest {
  static List<Floor> floors() {
    return Accuracy.FLOORS;
  }

  /** The seed is not one that the rule was tuned on. */
  @ParameterizedTest
  @MethodSource("floors")
  void oursReportsTheTrueMovesWithFewerFalseOnesThanEitherPeer(Floor floor) {
    Accuracy.Result result = Accuracy.run(floor, floor.round() < 100 ? 8 : 30, 2026);
    assertThat(result.ours().reported()).isGreaterThanOrEqualTo(99);
    assertThat(result.ours().falsely()).isLessThan(1).isLessThan(result.edgex().falsely());
    assertThat(result.edgex().falsely()).isLessThan(result.lastRead().falsely());
  }
}
