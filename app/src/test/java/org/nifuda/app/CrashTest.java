package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.UcodeOid;
import org.nifuda.testsupport.Prerequisites;

/** Real processes that are killed, or whose ledger fails, in the middle of a job. */
class CrashTest {
  private static final String RANGE =
      "00001C00000000000001000000000001..00001C0000000000000100000000FFFF";

  @TempDir Path folder;
  private final Map<Octets, Supplier<Content>> tags = new ConcurrentHashMap<>();

  /** Kills a station's process once so many more blocks or words are stored, or a little after. */
  private static final class Killer implements Runnable {
    final AtomicInteger writes = new AtomicInteger(-1);
    volatile long nanos;
    volatile CompletableFuture<Process> victim;

    @Override
    public void run() {
      if (writes.decrementAndGet() != 0) {
        return;
      }
      Process process = victim.join();
      if (nanos == 0) {
        process.destroyForcibly().onExit().join();
      } else {
        // The later moments fall in the read-backs and in the ledger's transactions.
        CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS)
            .execute(process::destroyForcibly);
      }
    }
  }

  private ProcessBuilder commission(String reader) {
    return Run.java(
            "-Djava.io.tmpdir=" + folder,
            Main.class.getName(),
            "commission",
            reader,
            "--ledger",
            "tags.db",
            "--batch",
            "--list",
            "items.csv",
            "--range",
            RANGE)
        .directory(folder.toFile())
        .redirectErrorStream(true);
  }

  private void list(int items) throws IOException {
    Files.write(
        folder.resolve("items.csv"),
        IntStream.rangeClosed(0, items)
            .mapToObj(n -> n == 0 ? "item,lot" : "box " + n + ",A")
            .toList());
  }

  private HfTag hfTag(Runnable onWrite) {
    HfTag tag = HfTag.of(HfChip.ICODE_SLIX, tags.size() + 1).onWrite(onWrite);
    tags.put(tag.uid(), () -> TagType.ISO_18000_3_MODE_1.decode(tag.memory(), tag.dsfid()));
    return tag;
  }

  private Gen2Tag uhfTag(Runnable onWrite) {
    Gen2Tag tag = Gen2Tag.of(Chip.MONZA_4QT, tags.size() + 1).onWordWritten(onWrite);
    tags.put(
        tag.tid(),
        () -> TagType.ISO_18000_6_TYPE_C.decode(tag.memory(org.nifuda.emulator.Bank.USER)));
    return tag;
  }

  @Test
  void twoStationsOnOneFileAreKilledFiftyTimesAndTheLedgerStillAgreesWithTheTags()
      throws Exception {
    Killer hfKiller = new Killer();
    Killer uhfKiller = new Killer();
    try (HfEmulator hf = HfEmulator.builder(HfProfile.CR95HF).start();
        LlrpEmulator uhf = LlrpEmulator.start()) {
      Stream.generate(() -> hfTag(hfKiller)).limit(150).forEach(hf.field()::add);
      Stream.generate(() -> uhfTag(uhfKiller)).limit(50).forEach(uhf.field()::add);
      list(tags.size());
      ExecutorService threads = Executors.newFixedThreadPool(2);

      for (Future<Integer> kills :
          threads.invokeAll(
              List.<Callable<Integer>>of(
                  () -> station(hf.address(), hfKiller, 30),
                  () -> station(uhf.address() + "?antennas=1", uhfKiller, 20)))) {
        assertThat(kills.get()).isPositive();
      }
      threads.shutdown();
    }

    assertThat(agreeing()).isEqualTo(200);
  }

  private int station(String reader, Killer killer, int kills) throws Exception {
    Random random = new Random(kills);
    for (int kill = 0; kill < kills; kill++) {
      killer.nanos = random.nextBoolean() ? 0 : 1 + random.nextInt(20_000_000);
      killer.victim = new CompletableFuture<>();
      killer.writes.set(1 + random.nextInt(15));
      Path output = folder.resolve("output" + kills);
      Process process = commission(reader).redirectOutput(output.toFile()).start();
      killer.victim.complete(process);
      assertThat(process.waitFor()).as(Files.readString(output)).isEqualTo(128 + 9);
    }
    killer.writes.set(-1);
    Run.output(commission(reader));
    return kills;
  }

  @Test
  void noTagIsWrittenWithoutItsRecordWhenTheDiskFillsUp() throws Exception {
    try (HfEmulator hf = HfEmulator.builder(HfProfile.CR95HF).start()) {
      Stream.generate(() -> hfTag(() -> {})).limit(100).forEach(hf.field()::add);
      list(100);
      ProcessBuilder cramped = commission(hf.address());
      // No file may pass 2 MiB, which the ledger's log does after some dozens of tags.
      Prerequisites.requireProgram("prlimit");
      cramped.command().addAll(0, List.of("prlimit", "--fsize=" + (2 << 20)));

      Process process = cramped.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

      assertThat(process.waitFor()).as(output).isEqualTo(3);
      assertThat(output).contains("cannot use the ledger");
      Set<Octets> recorded = new HashSet<>();
      try (Ledger ledger = Ledger.openExisting(folder.resolve("tags.db"))) {
        ledger.forEach(entry -> recorded.add(entry.tag().uid()));
      }
      assertThat(recorded).hasSizeBetween(1, 99);
      tags.forEach(
          (uid, content) ->
              assertThat(content.get() instanceof Content.Blank)
                  .isEqualTo(!recorded.contains(uid)));

      Run.output(commission(hf.address()));
      assertThat(agreeing()).isEqualTo(100);
    }
  }

  /**
   * Returns the number of entries, having seen that each is written, for its own item, on the tag
   * that it names.
   */
  private int agreeing() throws IOException {
    Set<Item> items = new HashSet<>();
    try (Ledger ledger = Ledger.openExisting(folder.resolve("tags.db"))) {
      ledger.forEach(
          entry -> {
            assertThat(entry.status()).isEqualTo(LedgerEntry.Status.WRITTEN);
            assertThat(
                    tags.get(Objects.requireNonNullElse(entry.tag().uid(), entry.tag().tid()))
                        .get())
                .isEqualTo(new Content.Ok(entry.ucode(), UcodeOid.UID, false));
            assertThat(items.add(entry.item())).isTrue();
          });
      assertThat(ledger.audit(List.of()).findings()).isEmpty();
    }
    return items.size();
  }
}
