package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.nifuda.app.Served.RANGE_JOB;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.testsupport.Postgres;

class ServeRecoveryTest {
  private static final Fault DOWN = new Fault.Reboot(Duration.ofMinutes(10));

  @TempDir Path folder;

  @Test
  void aReaderThatIsDownHoldsUpNoOtherAndItsJobWaits() throws IOException {
    try (LlrpEmulator dock = LlrpEmulator.start()) {
      dock.inject(DOWN);
      try (Served site =
          new Served(
              folder,
              Map.of(),
              "http: {port: 0}",
              "- {name: dock, address: '" + dock.address() + "'}")) {
        Api api = site.api;
        api.post("readers/dock/job", RANGE_JOB).ok();
        api.awaitJob("dock", "reader-away");
        assertThat(api.post("readers/dock/stop", "").ok().getJsonObject("job").getString("state"))
            .isEqualTo("stopped");
        api.post("readers/dock/job", RANGE_JOB).ok();
        api.post("readers/desk/job", RANGE_JOB).ok();
        site.put(site.blank());
        api.awaitJob("desk", "written");
        assertThat(api.get("/health").ok().getString("status")).isEqualTo("degraded");

        dock.clearFaults();
        dock.field().add(site.blank());
        assertThat(api.awaitJob("dock", "written").getJsonObject("tag").getString("ucode"))
            .isEqualTo(Served.ucode(2));
        assertThat(api.get("/health").ok().getString("status")).isEqualTo("ok");

        dock.inject(DOWN);
        assertThat(api.awaitJob("dock", "reader-away").containsKey("tag")).isFalse();
        dock.field().clear();
        dock.field().add(site.blank());
        dock.clearFaults();
        api.awaitReader("dock", it -> it.getJsonObject("job").getInteger("written") == 2);
      }
    }
  }

  @Test
  void aReaderThatRefusesTheWorkIsAwayUntilItRelents() throws IOException {
    try (Served site = new Served(folder)) {
      site.api.awaitReader("desk", it -> it.getBoolean("connected"));
      site.desk.inject(new Fault.Refuse(401).onEvery("ADD_ROSPEC"));
      site.api.post("readers/desk/job", RANGE_JOB).ok();
      site.api.awaitJob("desk", "reader-away");
      site.desk.clearFaults();
      site.put(site.blank());
      site.api.awaitJob("desk", "written");
    }
  }

  @Test
  void anIdleReaderIsWatchedToo() throws IOException {
    try (Served site = new Served(folder)) {
      site.api.awaitReader("desk", it -> it.getBoolean("connected"));
      site.desk.inject(DOWN);
      site.api.awaitReader("desk", it -> it.containsKey("detail"));
      site.desk.clearFaults();
      site.api.awaitReader("desk", it -> it.getBoolean("connected"));
    }
  }

  @Test
  void anHfReaderRunsAJobThoughItHasNoLamps() throws IOException {
    try (HfEmulator tray = HfEmulator.builder(HfProfile.CR95HF).start();
        Served site =
            new Served(
                folder,
                Map.of(),
                "http: {port: 0}",
                "- {name: 棚 1, address: '" + tray.address() + "', lamps: {done: 1}}")) {
      site.api.post("readers/%E6%A3%9A%201/job", RANGE_JOB).ok();
      tray.field().add(HfTag.of(HfChip.ICODE_SLIX, 1));
      assertThat(
              site.api.awaitJob("%E6%A3%9A%201", "written").getJsonObject("tag").getString("uid"))
          .startsWith("E0");
    }
  }

  @Test
  void aDatabaseThatIsDownIsWaitedFor() throws IOException {
    try (Postgres database = Postgres.start()) {
      String top = "http: {port: 0}\nledger: " + database.newUrl();
      database.crash();
      try (Served site =
          new Served(folder, Map.of("NIFUDA_LEDGER_PASSWORD", Postgres.PASSWORD), top, "")) {
        Api api = site.api;
        assertThat(api.get("service").ok().getJsonObject("ledger").getBoolean("connected"))
            .isFalse();
        api.post("readers/desk/job", RANGE_JOB).fails(503, "detail");
        database.resume();
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> api.post("readers/desk/job", RANGE_JOB).status() == 200);

        database.crash();
        Gen2Tag tag = site.put(site.blank());
        api.awaitJob("desk", "ledger-away");
        assertThat(tag.memory(Bank.USER).isAll(0)).isTrue();
        database.resume();
        api.awaitJob("desk", "written");
        await().atMost(Duration.ofSeconds(60)).until(() -> api.get("ledger").status() == 200);
      }
    }
  }

  @Test
  void ctrlCFinishesTheTagInHand() throws IOException {
    try (Served site = new Served(folder)) {
      site.api.post("readers/desk/job", RANGE_JOB).ok();
      CompletableFuture<Void> begun = new CompletableFuture<>();
      CompletableFuture<Void> goOn = new CompletableFuture<>();
      site.put(
          site.blank()
              .onWordWritten(
                  () -> {
                    begun.complete(null);
                    goOn.join();
                  }));
      begun.join();
      CompletableFuture<Void> ended = CompletableFuture.runAsync(site.run::close);
      try {
        await()
            .until(
                () ->
                    site.api
                        .post("readers/desk/job", RANGE_JOB)
                        .response()
                        .body()
                        .contains("stopping"));
      } finally {
        goOn.complete(null);
      }
      ended.join();

      assertThat(site.run.status()).isZero();
      assertThat(site.desk.roSpecIds()).isEmpty();
      assertThat(
              Run.of("ledger list --format csv --ledger " + folder.resolve("data/ledger.db"))
                  .column("status"))
          .containsExactly("written");
    }
  }

  @Test
  void whatWaitingWouldNotMendEndsItAtOnce() throws IOException {
    String reader = "\nreaders: [{name: a, address: \"feig:/nowhere\", watch: false}]";
    try (Served site = new Served(folder)) {
      Path other = Files.createDirectory(folder.resolve("other"));
      Served.start(other, Map.of(), "http: {port: " + URI.create(site.url).getPort() + "}" + reader)
          .assertFails(3, "cannot listen");
      Served.start(other, Map.of(), "ledger: site.yaml" + reader).assertFails(2, "site.yaml");
      Run.of("serve " + other.resolve("none.yaml")).assertFails(2, "there is no such file");
    }
  }
}
