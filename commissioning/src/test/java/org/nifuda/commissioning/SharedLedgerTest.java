package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;
import static org.nifuda.commissioning.Bench.job;
import static org.nifuda.commissioning.Bench.ucode;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.Postgres;

/** Several stations on one PostgreSQL ledger. */
class SharedLedgerTest {
  private static final int STATIONS = 4;
  private static final int TRAYS = 10;
  private static final int TRAY = 50;

  @Test
  void fourStationsShareARangeWhileTheServerCrashes() throws Exception {
    int total = STATIONS * TRAYS * TRAY;
    ExecutorService threads = Executors.newFixedThreadPool(STATIONS);
    try (Postgres server = Postgres.start()) {
      String url = server.newUrl();
      List<HfTag> tags = new CopyOnWriteArrayList<>();
      AtomicInteger written = new AtomicInteger();
      Set<String> waited = ConcurrentHashMap.newKeySet();
      List<Future<?>> stations = new ArrayList<>();
      for (String name : List.of("a", "b", "c", "d")) {
        stations.add(threads.submit(() -> work(name, url, job(1, total), tags, written, waited)));
      }

      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> written.get() > total / 4 || stations.stream().anyMatch(Future::isDone));
      server.crash();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () -> waited.size() + stations.stream().filter(Future::isDone).count() >= STATIONS);
      server.resume();
      for (Future<?> station : stations) {
        station.get();
      }

      try (Desk desk = new Desk(url)) {
        Map<Ucode, LedgerEntry> entries = desk.entries();
        assertThat(entries).hasSize(total);
        assertThat(tags)
            .hasSize(total)
            .allSatisfy(
                tag -> {
                  LedgerEntry entry = entries.get(Ucode.of(tag.memory().slice(9, 25)));
                  assertThat(entry.tag().uid()).isEqualTo(tag.uid());
                  assertThat(entry.status()).isEqualTo(LedgerEntry.Status.WRITTEN);
                });
        assertThat(desk.ledger.audit(List.of()).findings()).isEmpty();
      }
      assertThat(waited).hasSize(STATIONS);
      assertThat(written).hasValue(total);
    } finally {
      threads.shutdownNow();
    }
  }

  /** One run of a job, with a new tray of tags whenever the last is done. */
  private static Void work(
      String name, String url, Job job, List<HfTag> all, AtomicInteger written, Set<String> waited)
      throws IOException {
    try (Desk desk = new Desk(url)) {
      AtomicInteger trays = new AtomicInteger();
      Commissioner.Result result =
          new Commissioner(
                  desk.reader, desk.ledger, job.batch(true).count(TRAYS * TRAY).by("Aoki", name))
              .onOutcome(outcome -> written.addAndGet(outcome instanceof Outcome.Written ? 1 : 0))
              .onProgress(
                  progress -> {
                    if (progress instanceof Progress.LedgerAway) {
                      waited.add(name);
                    } else if (progress instanceof Progress.Looked look
                        && look.outcomes().stream()
                                .filter(Outcome.Written.class::isInstance)
                                .count()
                            == look.present()
                        && trays.getAndIncrement() < TRAYS) {
                      List<HfTag> tray = Stream.generate(Desk::blank).limit(TRAY).toList();
                      all.addAll(tray);
                      desk.emulator.field().clear();
                      desk.emulator.field().addAll(tray);
                    }
                  })
              .run();
      assertThat(result).isEqualTo(new Commissioner.Result(TRAYS * TRAY, null));
    }
    return null;
  }

  @Test
  void saysWhatIsWrongWithAServerAndNeverItsPassword() throws Exception {
    try (Postgres server = Postgres.start()) {
      String url = server.newUrl();
      assertThatThrownBy(() -> Ledger.open(url + "&password=guess", null))
          .hasMessageContaining("password authentication failed")
          .hasMessageNotContaining("guess");
      assertThatThrownBy(() -> Ledger.open("jdbc:postgresql://me:guess@127.0.0.1/x", null))
          .hasMessageContaining("write the ledger's URL as")
          .hasMessageNotContaining("guess");
      for (String wrong : List.of(url + ";password=guess", "host=127.0.0.1 password=guess")) {
        assertThatThrownBy(() -> Ledger.openExisting(wrong, null))
            .hasMessageContaining("keep its password out")
            .hasMessageNotContaining("guess");
      }
      assertThatThrownBy(() -> Ledger.openExisting(url, Postgres.PASSWORD))
          .hasMessageContaining("has no ledger");

      try (Ledger ledger = Ledger.open(url, Postgres.PASSWORD)) {
        Ledgers.sql(url, "CREATE OR REPLACE VIEW ledger_format (version) AS SELECT 99");
        assertThatThrownBy(() -> Ledger.open(url, Postgres.PASSWORD))
            .hasMessageContaining("ledger format 99");
        server.crash();
        assertThat(
                catchThrowableOfType(LedgerException.class, () -> ledger.find(ucode(1))).reason())
            .isEqualTo(LedgerException.Reason.LINK_LOST);
        server.resume();
        assertThat(ledger.find(ucode(1))).isEmpty();
      }
    }
  }
}
