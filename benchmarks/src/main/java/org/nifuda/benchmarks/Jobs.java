package org.nifuda.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.Outcome;
import org.nifuda.commissioning.Progress;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.reader.BulkRead;
import org.nifuda.reader.Memory;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** The two jobs that {@link AirUse} and {@link BatchScaling} measure, and their tags. */
final class Jobs {
  // No word of these is zero, so none is spared a write.
  static final UcodeRange RANGE =
      new UcodeRange(
          new Ucode(0x11001C0102030405L, 0x0607080911000001L),
          new Ucode(0x11001C0102030405L, 0x0607080911FFFFFFL));

  private static final Octets SHARED_EPC = Octets.parse("300833B2DDD9014000000000");

  private Jobs() {}

  static List<Gen2Tag> tagsWithUcodes(Chip chip, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            n ->
                Gen2Tag.of(chip, n)
                    .withUserMemory(
                        TagType.ISO_18000_6_TYPE_C.encode(new Ucode(1, n), UcodeOid.UID)))
        .toList();
  }

  /** Returns tags as they come from a roll, with one EPC. */
  static List<Gen2Tag> blankTags(Chip chip, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> Gen2Tag.of(chip, n).withEpc(SHARED_EPC))
        .toList();
  }

  /** Does what {@code read} does, and runs {@code atLastTag} when it first has all the tags. */
  static void read(TagReader reader, int tags, Runnable atLastTag) throws IOException {
    AtomicBoolean whole = new AtomicBoolean();
    BulkRead read = new BulkRead(reader);
    read.onProgress(
            count -> {
              if (count == tags
                  && read.tags().stream()
                      .noneMatch(tag -> tag.memory() instanceof Memory.Unreadable)
                  && !whole.getAndSet(true)) {
                atLastTag.run();
              }
            })
        .untilQuiet();
    require(read.tags().stream().flatMap(tag -> tag.ucode().stream()).distinct().count() == tags);
  }

  /**
   * Does what {@code commission --batch} does, and runs {@code atLastTag} when it has dealt with
   * the look in which the last tag was written.
   */
  static void commission(TagReader reader, Ledger ledger, int tags, Runnable atLastTag)
      throws IOException {
    AtomicInteger written = new AtomicInteger();
    Commissioner.Result result =
        new Commissioner(reader, ledger, new Job(RANGE).batch(true))
            .onOutcome(outcome -> written.addAndGet(outcome instanceof Outcome.Written ? 1 : 0))
            .onProgress(
                step -> {
                  if (step instanceof Progress.Looked && written.compareAndSet(tags, 0)) {
                    atLastTag.run();
                  }
                })
            .run();
    require(result.equals(new Commissioner.Result(tags, null)));
  }

  private static void require(boolean done) {
    if (!done) {
      throw new IllegalStateException("the job was not done, so its figures mean nothing");
    }
  }
}
