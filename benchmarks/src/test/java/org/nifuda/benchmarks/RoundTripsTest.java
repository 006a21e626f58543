package org.nifuda.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.HfProfile;

class RoundTripsTest {
  static List<HfProfile> readers() {
    return RoundTrips.READERS;
  }

  @ParameterizedTest
  @MethodSource("readers")
  void takesAtMostOneRequestMoreThanTheFewest(HfProfile profile) throws IOException {
    assertThat(RoundTrips.count(profile))
        .hasSize(4)
        .allSatisfy(
            count ->
                assertThat(count.made())
                    .as(count.job())
                    .isBetween(
                        count.fewest(),
                        count.firstSight() ? 2 * count.fewest() : count.fewest() + 1));
  }
}
