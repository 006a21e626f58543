package org.nifuda.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.nifuda.app.console.TempFolder;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * Counts the requests that an emulated HF reader gets for a read and for a commissioning, beside
 * the fewest that its protocol allows. The greeting, once for each opening of the port, is apart.
 */
public final class RoundTrips {
  static final List<HfProfile> READERS =
      List.of(HfProfile.FEIG_LR1002, HfProfile.CR95HF, HfProfile.TRF7960, HfProfile.TRF7970A);

  private static final int MANY = 50;
  // What fits a FEIG reply of 255 octets.
  private static final int RECORDS_A_REPLY = 24;
  // A record of 26 octets is the first block and six more.
  private static final int BODY_BLOCKS = 6;

  /**
   * {@code firstSight} marks a job whose fewest only a host that knew the tags beforehand reaches.
   */
  record Count(String job, long made, long fewest, boolean firstSight) {}

  private RoundTrips() {}

  /** Prints the table. */
  public static void main(String[] args) throws IOException {
    System.out.printf("%-12s %-32s %6s %6s%n", "READER", "JOB", "MADE", "FEWEST");
    for (HfProfile profile : READERS) {
      for (Count count : count(profile)) {
        System.out.printf("%-12s %-32s %6d %6d%n", profile, count.job, count.made, count.fewest);
      }
    }
  }

  static List<Count> count(HfProfile profile) throws IOException {
    List<Count> counts = new ArrayList<>();
    counts.add(read(profile, 1).get(0));
    counts.add(commission(profile));
    counts.addAll(read(profile, MANY));
    return counts;
  }

  private static List<Count> read(HfProfile profile, int tags) throws IOException {
    List<Long> serials =
        new Random(tags).longs(0, 1L << 32).distinct().limit(tags).boxed().toList();
    try (HfEmulator emulator = HfEmulator.builder(profile).start();
        TagReader reader = TagReader.open(emulator.address())) {
      for (long serial : serials) {
        Octets record = UcodeOid.UID.record(new Ucode(1, serial));
        emulator
            .field()
            .add(
                HfTag.of(HfChip.ICODE_SLIX, serial)
                    .withDsfid(TagType.DSFID)
                    .withUserMemory(record));
      }
      List<Count> counts = new ArrayList<>();
      for (boolean first : List.of(true, false)) {
        long before = emulator.requestCount();
        require(reader.inventory().stream().filter(tag -> tag.ucode().isPresent()).count() == tags);
        counts.add(
            new Count(
                tags == 1
                    ? "read 1 tag"
                    : "read " + tags + " tags, " + (first ? "at first sight" : "again"),
                emulator.requestCount() - before,
                inventory(profile, serials) + tags,
                first && tags > 1));
      }
      return counts;
    }
  }

  private static Count commission(HfProfile profile) throws IOException {
    try (TempFolder folder = TempFolder.create("nifuda-round-trips");
        HfEmulator emulator = HfEmulator.builder(profile).start();
        TagReader reader = TagReader.open(emulator.address());
        Ledger ledger = Ledger.open(folder.path().resolve("ledger.db"))) {
      emulator.field().add(HfTag.of(HfChip.ICODE_SLIX, 1));
      long before = emulator.requestCount();
      require(
          new Commissioner(reader, ledger, new Job(UcodeRange.of(new Ucode(1, 1))).count(1))
                  .run()
                  .written()
              == 1);
      // Learn the size, see that all is blank, and see that the DSFID is not locked.
      int checks = 3;
      // The body, the first block and the DSFID. An ICODE takes one block a command.
      int writes = (profile.scheme().equals("feig") ? 1 : BODY_BLOCKS) + 2;
      int readBacks = 3;
      return new Count(
          "commission 1 blank tag",
          emulator.requestCount() - before,
          inventory(profile, List.of(1L)) + checks + writes + readBacks,
          false);
    }
  }

  /**
   * Returns the fewest requests that give every tag's UID and DSFID, and show that none is left.
   */
  private static long inventory(HfProfile profile, List<Long> serials) {
    long masks = masks(serials, 0);
    return switch (profile) {
      // The firmware's inventory leaves the DSFID out, so each tag must be asked for it.
      case TRF7960 -> Math.min(masks, 1 + serials.size());
      // The TRF7970A's own inventory can lose tags.
      case CR95HF, TRF7970A -> masks;
      // An RF reset, then the inventory in parts.
      default -> 1 + (serials.size() + RECORDS_A_REPLY - 1) / RECORDS_A_REPLY;
    };
  }

  /** Returns the fewest masks that cover every UID, with at most one tag under each. */
  private static long masks(List<Long> serials, int bit) {
    if (serials.size() <= 1) {
      return 1;
    }
    return serials.stream()
        .collect(Collectors.partitioningBy(serial -> (serial >> bit & 1) == 1))
        .values()
        .stream()
        .mapToLong(half -> masks(half, bit + 1))
        .sum();
  }

  private static void require(boolean done) {
    if (!done) {
      throw new IllegalStateException("the job was not done, so its count means nothing");
    }
  }
}
