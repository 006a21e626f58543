package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.commissioning.Bench.ucodeOn;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.reader.ReaderException;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * The three promises under seeded faults. A seed picks the reader, the tags, the job and the
 * faults. The job runs under them, and is then run again with none, as an operator would.
 */
@Isolated
class RandomFaultsTest {
  private static final int SEEDS = 1000;
  private static final Octets OTHER_DATA = Octets.parse("060201D0140204B3");
  private static final List<Chip> CHIPS =
      List.of(Chip.MONZA_4QT, Chip.M781, Chip.HIGGS_3, Chip.UCODE_G2XM);
  private static final List<String> MESSAGES =
      List.of("ADD_ACCESSSPEC", "ENABLE_ACCESSSPEC", "START_ROSPEC");

  @Test
  @Timeout(value = 8, unit = TimeUnit.MINUTES)
  void noSeedBreaksAPromise(@TempDir Path folder) throws Exception {
    // Most of a commissioning is waiting for a dwell to end.
    ExecutorService threads = Executors.newFixedThreadPool(24);
    try {
      List<Future<Boolean>> trials =
          IntStream.range(0, SEEDS)
              .mapToObj(
                  seed ->
                      threads.submit(
                          () ->
                              new Trial(seed)
                                  .run(Files.createDirectory(folder.resolve("seed" + seed)))))
              .toList();
      int interrupted = 0;
      for (Future<Boolean> trial : trials) {
        interrupted += trial.get() ? 1 : 0;
      }
      System.out.println(
          "Trials in which a fault left a tag half done: " + interrupted + " of " + SEEDS);
      assertThat(interrupted).isGreaterThan(SEEDS / 4);
    } finally {
      threads.shutdownNow();
    }
  }

  private static final class Trial {
    private final int seed;
    private final Random random;
    private final Map<Gen2Tag, Set<Ucode>> shown = new ConcurrentHashMap<>();
    private final Map<Gen2Tag, Optional<Ucode>> old = new HashMap<>();

    Trial(int seed) {
      this.seed = seed;
      random = new Random(new java.util.SplittableRandom(seed).nextLong());
    }

    boolean run(Path folder) throws Exception {
      LlrpEmulator.Builder builder =
          LlrpEmulator.builder().seed(seed).profile(pick(List.of(Profile.values())));
      try (Bench bench = new Bench(folder, builder, "&timeout=30s")) {
        boolean lookAlikes = seed % 8 == 0;
        boolean overwrite = !lookAlikes && random.nextInt(3) == 0;
        List<Gen2Tag> meant = List.of(tag(1, lookAlikes, overwrite), tag(2, lookAlikes, overwrite));
        Gen2Tag bystander =
            Gen2Tag.of(Chip.MONZA_4QT, 3).withEpc(Bench.SHARED_EPC).withUserMemory(OTHER_DATA);
        AtomicInteger strayWords = new AtomicInteger();
        bystander.onWordWritten(strayWords::incrementAndGet);
        bench.emulator.field(overwrite || lookAlikes ? 2 : 1).add(bystander);
        Job job =
            Bench.job(1, 99).batch(true).overwrite(overwrite).oid(pick(List.of(UcodeOid.values())));
        List<List<Gen2Tag>> turns =
            lookAlikes ? List.of(meant.subList(0, 1), meant.subList(1, 2)) : List.of(meant);

        for (List<Gen2Tag> tags : turns) {
          faults().forEach(bench.emulator::inject);
          present(bench, job, tags, true);
          bench.emulator.clearFaults();
        }
        boolean interrupted =
            bench.entries().values().stream()
                .anyMatch(it -> it.status() == LedgerEntry.Status.RESERVED);
        for (List<Gen2Tag> tags : turns) {
          present(bench, job, tags, false);
        }

        assertThat(strayWords).as("seed %d, the tag that was not meant", seed).hasValue(0);
        check(meant, bench.entries());
        return interrupted;
      }
    }

    private Gen2Tag tag(int serial, boolean lookAlike, boolean overwrite) {
      Gen2Tag tag =
          Gen2Tag.of(lookAlike ? Bench.NO_SERIAL : pick(CHIPS), serial).withEpc(Bench.SHARED_EPC);
      if (overwrite) {
        tag.withUserMemory(
            Bench.record(
                pick(List.of(UcodeOid.values())), new Ucode(random.nextLong(), random.nextLong())));
      }
      old.put(tag, ucodeOn(tag));
      shown.put(tag, ConcurrentHashMap.newKeySet());
      return tag.onWordWritten(() -> ucodeOn(tag).ifPresent(shown.get(tag)::add));
    }

    private List<Fault> faults() {
      Fault link = pick(List.of(new Fault.DropLink(), new Fault.Reboot(Duration.ofMillis(20))));
      return Stream.of(
              new Fault.MissedRead(0.3),
              new Fault.NoResponse(0.04),
              new Fault.WeakWrite(0.08),
              new Fault.TagLeaves(0.06),
              link.after(pick(MESSAGES), 3 + random.nextInt(10)),
              new Fault.Refuse(401).before(pick(MESSAGES), 3 + random.nextInt(20)))
          .filter(fault -> random.nextInt(3) > 0)
          .toList();
    }

    /**
     * Runs the job until each tag has an outcome or, under faults, until something is in the way.
     */
    private void present(Bench bench, Job job, List<Gen2Tag> tags, boolean faulty)
        throws Exception {
      Set<Octets> open = tags.stream().map(Gen2Tag::tid).collect(Collectors.toSet());
      AtomicInteger troubles = new AtomicInteger();
      bench.emulator.field().addAll(tags);
      try {
        new Commissioner(bench.reader, bench.ledger, job)
            .onOutcome(outcome -> open.remove(outcome.tag().id().tid()))
            .onAdvice(text -> troubles.incrementAndGet())
            .stopWhen(() -> open.isEmpty() || (faulty && troubles.get() >= open.size()))
            .run();
      } catch (ReaderException e) {
        // A link that was cut at the very end of the faulty run is found only by the next.
        if (!faulty) {
          assertThat(e.reason()).isEqualTo(ReaderException.Reason.LINK_LOST);
          present(bench, job, tags, false);
        }
      }
      tags.forEach(bench.emulator.field()::remove);
    }

    private void check(List<Gen2Tag> meant, Map<Ucode, LedgerEntry> ledger) {
      for (Gen2Tag tag : meant) {
        old.get(tag).ifPresent(shown.get(tag)::remove);
        assertThat(shown.get(tag))
            .as("seed %d, the ucodes that %s ever read as", seed, tag)
            .hasSize(1);
        LedgerEntry entry = ledger.get(ucodeOn(tag).orElseThrow());
        assertThat(entry.tag().tid()).as("seed %d", seed).isEqualTo(tag.tid());
        assertThat(entry.status()).as("seed %d", seed).isEqualTo(LedgerEntry.Status.WRITTEN);
      }
      assertThat(shown.get(meant.get(0)))
          .as("seed %d", seed)
          .doesNotContainAnyElementsOf(shown.get(meant.get(1)));
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
