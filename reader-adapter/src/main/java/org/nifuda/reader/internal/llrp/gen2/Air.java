package org.nifuda.reader.internal.llrp.gen2;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.nifuda.reader.internal.llrp.spec.Capabilities;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.spec.Radio;
import org.nifuda.reader.internal.llrp.spec.SpecRunner;

/** What reaches tags through one link. */
public record Air(SpecRunner runner, Radio radio, Capabilities capabilities) {
  /** Returns the time in which each antenna has had a turn at a small field. */
  Duration shortDwell() {
    return Duration.ofMillis(Math.max(100, 50L * radio.antennas().size()));
  }

  /** Returns the antennas in use, those among {@code first} ahead of the rest. */
  List<Integer> antennas(List<Integer> first) {
    return Stream.concat(
            first.stream().filter(radio.antennas()::contains), radio.antennas().stream())
        .distinct()
        .toList();
  }

  /** Returns how many reads go into one AccessSpec. */
  int mostReads() {
    return Math.min(8, capabilities.maxOpSpecs());
  }

  /** Returns {@code filters} and, if the reader has room for it, one more. */
  List<Match> narrowed(List<Match> filters, Match more) {
    return Stream.concat(filters.stream(), Stream.of(more))
        .limit(capabilities.maxFilters())
        .toList();
  }
}
