package org.nifuda.benchmarks.load;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** Emulated readers that each make 1,100 reads a second, and the tags that are put before them. */
final class Fleet implements AutoCloseable {
  private static final AirTime AIR =
      new AirTime(Duration.ofNanos(1_000_000_000L / 1100), Duration.ZERO, Duration.ZERO);

  private final List<LlrpEmulator> readers = new ArrayList<>();
  private int tags;

  Fleet(int size) throws IOException {
    for (int n = 0; n < size; n++) {
      readers.add(LlrpEmulator.builder().airTime(AIR).start());
    }
  }

  static String address(LlrpEmulator reader) {
    return reader.address() + "?antennas=1";
  }

  List<LlrpEmulator> readers() {
    return readers;
  }

  /** Returns the {@code readers} of a site file. */
  String site() {
    return IntStream.range(0, readers.size())
        .mapToObj(n -> "- {name: r" + n + ", address: '" + address(readers.get(n)) + "'}\n")
        .collect(Collectors.joining("", "readers:\n", ""));
  }

  /** Puts so many new tags before each reader. */
  void fill(int each) {
    readers.forEach(
        reader -> reader.field().addAll(Stream.generate(this::newTag).limit(each).toList()));
  }

  /** Returns a tag whose ucode ends with the number of tags made. */
  Gen2Tag newTag() {
    tags++;
    return Gen2Tag.of(Chip.MONZA_4QT, tags)
        .withUserMemory(TagType.ISO_18000_6_TYPE_C.encode(new Ucode(1, tags), UcodeOid.UID));
  }

  int tags() {
    return tags;
  }

  long reported() {
    return readers.stream().mapToLong(LlrpEmulator::readsReported).sum();
  }

  @Override
  public void close() {
    readers.forEach(LlrpEmulator::close);
  }
}
