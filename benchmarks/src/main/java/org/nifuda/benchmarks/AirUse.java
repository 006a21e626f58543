package org.nifuda.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nifuda.app.console.TempFolder;
import org.nifuda.commissioning.Ledger;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.reader.TagReader;

/**
 * Holds a bulk read and a batch commissioning against their floor: the air time, by {@link
 * AirTime#TYPICAL}, of the operations that they cannot do without.
 */
public final class AirUse {
  private static final AirTime AIR = AirTime.TYPICAL;

  /** A singulation, a read of the TID, and one read of user memory, which is all of a blank one. */
  private static final Duration READ_FLOOR = AIR.singulation().plus(AIR.read().multipliedBy(2));

  /** What a job has taken up to some moment, by the emulator's count and by the clock. */
  record Taken(Duration air, Duration clock) {}

  /** {@code floor} is that of one tag. */
  record Row(int tags, Duration floor, Taken atLastTag, Taken atEnd) {
    double timesFloor(Duration time) {
      return (double) time.toNanos() / floor.multipliedBy(tags).toNanos();
    }
  }

  private AirUse() {}

  /** Prints the table. */
  public static void main(String[] args) throws IOException {
    warmUp();
    System.out.printf(
        "%-46s %-26s %s%n%-31s %5s %8s %7s %7s %10s %7s %7s %10s%n",
        "",
        "  TO THE LAST TAG, x FLOOR",
        "      TO THE END, x FLOOR",
        "JOB",
        "TAGS",
        "FLOOR ms",
        "AIR",
        "CLOCK",
        "TAGS/min",
        "AIR",
        "CLOCK",
        "TAGS/min");
    print("read, Speedway", read(Profile.SPEEDWAY, 100));
    print("read, Speedway", read(Profile.SPEEDWAY, 1000));
    print("read, FX9600", read(Profile.FX9600, 1000));
    print("commission, Speedway, Monza 4QT", commission(Profile.SPEEDWAY, Chip.MONZA_4QT, 300));
    print("commission, FX9600, Higgs 3", commission(Profile.FX9600, Chip.HIGGS_3, 300));
  }

  private static void warmUp() throws IOException {
    try (TempFolder folder = TempFolder.create("nifuda-air-use");
        LlrpEmulator emulator = LlrpEmulator.start();
        TagReader reader = TagReader.open(emulator.address());
        Ledger ledger = Ledger.open(folder.path().resolve("ledger.db"))) {
      emulator.field().addAll(Jobs.blankTags(Chip.MONZA_4QT, 500));
      Jobs.commission(reader, ledger, 500, () -> {});
    }
  }

  static Row read(Profile profile, int tags) throws IOException {
    try (LlrpEmulator emulator = LlrpEmulator.builder().profile(profile).airTime(AIR).start();
        TagReader reader = TagReader.open(emulator.address())) {
      emulator.field().addAll(Jobs.tagsWithUcodes(Chip.MONZA_4QT, tags));
      Watch watch = new Watch(emulator);
      Jobs.read(reader, tags, watch::lap);
      return watch.stop(tags, READ_FLOOR);
    }
  }

  static Row commission(Profile profile, Chip chip, int tags) throws IOException {
    try (TempFolder folder = TempFolder.create("nifuda-air-use");
        LlrpEmulator emulator = LlrpEmulator.builder().profile(profile).airTime(AIR).start();
        TagReader reader = TagReader.open(emulator.address());
        Ledger ledger = Ledger.open(folder.path().resolve("ledger.db"))) {
      emulator.field().addAll(Jobs.blankTags(chip, tags));
      Watch watch = new Watch(emulator);
      Jobs.commission(reader, ledger, tags, watch::lap);
      return watch.stop(
          tags, commissionFloor(profile == Profile.SPEEDWAY && chip.equals(Chip.MONZA_4QT)));
    }
  }

  /**
   * Three visits, since the host must act in between: see that the tag is blank; once its ucode is
   * reserved, write words 1 to 12 and read them back; then write word 0 and read that back.
   *
   * @param pairs whether reader and chip can write words 2 to 11 two at a time
   */
  private static Duration commissionFloor(boolean pairs) {
    Duration visit = AIR.singulation().plus(AIR.read());
    return READ_FLOOR.plus(visit.multipliedBy(2)).plus(AIR.write().multipliedBy(pairs ? 8 : 13));
  }

  private static void print(String job, Row row) {
    System.out.printf(Locale.ROOT, "%-31s %5d %8.1f", job, row.tags, row.floor.toNanos() / 1e6);
    for (Taken taken : List.of(row.atLastTag, row.atEnd)) {
      System.out.printf(
          Locale.ROOT,
          " %7.2f %7.2f %10.0f",
          row.timesFloor(taken.air),
          row.timesFloor(taken.clock),
          60e9 * row.tags / taken.clock.toNanos());
    }
    System.out.println();
  }

  private static final class Watch {
    private final LlrpEmulator emulator;
    private final long start = System.nanoTime();
    private final List<Taken> laps = new ArrayList<>();

    Watch(LlrpEmulator emulator) {
      this.emulator = emulator;
    }

    void lap() {
      laps.add(new Taken(emulator.airTimeUsed(), Duration.ofNanos(System.nanoTime() - start)));
    }

    Row stop(int tags, Duration floor) {
      lap();
      return new Row(tags, floor, laps.get(0), laps.get(1));
    }
  }
}
