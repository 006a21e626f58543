package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.testsupport.Postgres;

/** A job from a list, and the supervisor's commands after it, on both kinds of ledger. */
class LedgerCommandsTest {
  private static final String U = "00001C0000000000000100000000000";
  private static final String RANGE = " --range " + U + "1.." + U + "9";

  @TempDir Path folder;
  private String location;

  private Run run(String line) {
    return Run.of(
        Map.of("NIFUDA_LEDGER_PASSWORD", Postgres.PASSWORD),
        line.replace("@", folder + "/") + " --ledger " + location);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tagsAListAndAnswersForIt(boolean shared) throws Exception {
    try (Postgres server = shared ? Postgres.start() : null;
        HfEmulator emulator = HfEmulator.builder(HfProfile.CR95HF).start()) {
      location = shared ? server.newUrl() : folder.resolve("tags.db").toString();
      Files.writeString(
          folder.resolve("items.csv"),
          "品名;ucode;Status\r\nねじ;" + U + "5;new\r\n=1+1;;\r\n",
          Charset.forName("windows-31j"));
      emulator
          .field()
          .addAll(List.of(HfTag.of(HfChip.ICODE_SLIX, 1), HfTag.of(HfChip.ICODE_SLIX, 2)));
      String commission =
          "commission "
              + emulator.address()
              + " --batch --format csv --list @items.csv --encoding shift_jis";

      run(commission).assertFails(2, "row 3: it has no ucode");
      assertThat(run(commission + RANGE + " --dry-run").out().lines())
          .containsExactly(
              "status,row,ucode,item", "planned,2," + U + "5,ねじ", "planned,3," + U + "1,'=1+1");
      assertThat(emulator.requestCount()).isZero();
      assertThat(run(commission + RANGE + " --operator Aoki --station desk").column("item"))
          .containsExactly("ねじ", "'=1+1");
      assertThat(run(commission).err()).contains("2 items, 2 written, 0 to go");

      assertThat(run("read --format jsonl " + emulator.address()).out())
          .contains("\"item\":\"ねじ\",\"fields\":{\"品名\":\"ねじ\",\"Status\":\"new\"}");
      assertThat(run("ledger list --search ねじ --format csv").column("operator"))
          .containsExactly("Aoki");
      assertThat(run("ledger export --format jsonl").out().lines())
          .last()
          .asString()
          .contains("\"ucode\":\"" + U + "5\"", "\"Status\":\"new\"", "\"station\":\"desk\"");
      assertThat(run("ledger export --output @out.xlsx").status()).isZero();
      assertThat(
              Run.of("read " + emulator.address() + " --expect " + folder.resolve("out.xlsx"))
                  .status())
          .isZero();
      assertThat(run("ledger audit " + emulator.address()).err()).contains("2 of 2. Findings: 0");

      run("ledger retire " + U + "5").assertFails(2, "--yes");
      assertThat(run("ledger retire --yes --reason torn " + U + "5").status()).isZero();
      assertThat(run("ledger audit --format csv " + emulator.address()))
          .returns(1, Run::status)
          .returns(List.of("retired"), it -> it.column("status"));
      run("ledger export --output @out.csv");
      assertThat(
              Run.of("read " + emulator.address() + " --expect " + folder.resolve("out.csv")).err())
          .contains("1 expected: 1 found, 0 missing, 1 unexpected");
      emulator.field().add(HfTag.of(HfChip.ICODE_SLIX, 3));
      assertThat(run("commission --list-name items.csv " + emulator.address()).out())
          .containsPattern("written +" + U + "2 .* ねじ");
      assertThat(run("ledger history --format csv " + U + "5").column("status"))
          .containsExactly("reserved", "written", "retired");
      assertThat(run("ledger lists --format csv").out()).contains("done,items.csv,2,2,0,0,0");
      assertThat(run("ledger ranges --format csv").column("left")).containsExactly("6");
      run("commission " + emulator.address() + " --range " + U + "9.." + U + "F")
          .assertFails(2, "overlaps");

      assertThat(run("ledger backup --output @copy.db").status()).isZero();
      run("ledger backup --output @copy.db").assertFails(2, "exists");
      assertThat(Run.of("ledger list --ledger " + folder.resolve("copy.db")).out())
          .isEqualTo(run("ledger list").out());
    }
  }

  @Test
  void tellsTheOperatorWhichItemIsNextAndWhichATornTagIsFor() throws Exception {
    Files.writeString(folder.resolve("items.csv"), "item\nPump\nValve\n");
    String job =
        " --list " + folder.resolve("items.csv") + RANGE + " --ledger " + folder.resolve("tags.db");
    try (HfEmulator emulator = HfEmulator.builder(HfProfile.CR95HF).start();
        Run run = Run.start("commission " + emulator.address() + job)) {
      emulator.field().add(HfTag.of(HfChip.ICODE_SLIX, 1).leaveAfterWrites(3));
      await().atMost(Duration.ofMinutes(1)).until(() -> run.err().contains("Next: row 3, Valve"));
      run.close();

      assertThat(run.err())
          .contains(
              "Next: row 2, Pump",
              "That tag is for Pump",
              "ledger retire " + U + "1",
              "Items still to tag: 2");
    }
  }

  @Test
  void aDryRunAndARefusedOptionLeaveNoLedgerBehind() throws Exception {
    location = folder.resolve("tags.db").toString();
    Path list = Files.writeString(folder.resolve("ucodes.txt"), U + "1\n" + U + "2\n");

    assertThat(run("commission nowhere --dry-run --list @ucodes.txt").status()).isZero();
    run("commission nowhere --list @ucodes.txt --lock permalock").assertFails(2, "--yes");
    run("commission nowhere --list @ucodes.txt --ucode " + U + "1").assertFails(2, "give either");
    run("commission nowhere --dry-run" + RANGE).assertFails(2, "--dry-run needs a --list");

    assertThat(folder.toFile().listFiles()).containsExactly(list.toFile());
  }
}
