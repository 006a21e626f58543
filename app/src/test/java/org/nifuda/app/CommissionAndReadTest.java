package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.testsupport.ScriptedPeer;

/** The main job through the command line, against {@code emulate llrp}. */
class CommissionAndReadTest {
  private static final String BASE = "00001C00000000000001000000000";
  private static final String RANGE = " --range " + BASE + "001.." + BASE + "014";

  @TempDir Path folder;

  private String ledger() {
    return " --ledger " + folder.resolve("tags.db");
  }

  @Test
  void commissionsABatchInTwoRunsAndReadsItBack() {
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 20 --blank")) {
      String job =
          "commission " + emulator.firstLine() + ledger() + RANGE + " --batch --format csv";
      Run first = Run.of(job + " --count 7");
      Run second = Run.of(job);
      Run read = Run.of("read --format csv " + emulator.firstLine());
      Run list = Run.of("ledger list --format csv" + ledger());

      assertThat(List.of(first, second, read, list)).map(Run::status).containsOnly(0);
      assertThat(first.column("status")).hasSize(7).containsOnly("written");
      assertThat(second.err()).isEqualTo("20 tags: 13 written, 7 already\n");
      assertThat(Set.copyOf(read.column("epc"))).hasSize(1);
      assertThat(read.column("ucode"))
          .hasSize(20)
          .doesNotHaveDuplicates()
          .isEqualTo(list.column("ucode"));
      assertThat(read.column("tid")).isEqualTo(list.column("tid"));
      assertThat(list.column("status")).containsOnly("written");
      Run.of(job).assertFails(2, "the range is used up");
    }
  }

  @Test
  void printsTheRowThatTheContractNames() {
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 1 --blank")) {
      Run run =
          Run.of(
              "commission "
                  + emulator.firstLine()
                  + ledger()
                  + " --ucode "
                  + BASE
                  + "001 --oid nid --format jsonl");
      assertThat(run.out().replace('"', '\''))
          .matches(
              "\\{'status':'written','ucode':'"
                  + BASE
                  + "001','oid':'nid','epc':'[0-9A-F]{24}','tid':'E2801105[0-9A-F]{16}',"
                  + "'reader':'"
                  + emulator.firstLine()
                  + "','antenna':1,'rssi':-\\d+,'time':'[-0-9]{10}T[:.0-9]{12}Z',.*}\n");
      assertThat(run.status()).isZero();
    }
  }

  @Test
  void endsWithStatus1WhenTheTimeRunsOutShortOfTheCount() {
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 2 --blank")) {
      Run.of("commission " + emulator.firstLine() + ledger() + RANGE + " --count 1 --for 100ms")
          .assertFails(1, "0 of 1 written; 2 writable tags");
      assertThat(Run.of("read " + emulator.firstLine()).err()).isEqualTo("2 tags: 2 blank\n");
    }
  }

  @Test
  void showsProgressOnATerminalAlone() {
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 3")) {
      Run live = new Run(Map.of(), true, "read", emulator.firstLine());
      assertThat(live.status()).isZero();
      assertThat(live.err())
          .contains("\r\033[KReading: 3 tags so far")
          .endsWith("\r\033[K3 tags: 3 ok\n");
      assertThat(live.out()).doesNotContain("\033");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--ucode 0123|32 hex digits",
        "--range B002..B001|runs backwards",
        "--range B001..FF|last ucode",
        "--range B001|FIRST..LAST",
        "--ucode B001 --range B001..B002|either --ucode or --range",
        "--batch|never invents",
        "--ucode B001 --count 2|one ucode goes on one tag",
        "--range B001..B002 --count 0|1 or more",
        "--ucode B001 --for 30|with its unit"
      })
  void refusesABadJobBeforeAnythingIsTouched(String options, String cause) throws Exception {
    try (LlrpEmulator emulator = LlrpEmulator.start()) {
      Run.of(
              "commission "
                  + emulator.address()
                  + ledger()
                  + " "
                  + options.replace("B0", BASE + "0"))
          .assertFails(2, cause);
      assertThat(emulator.received()).isEmpty();
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void refusesAFileThatIsNoLedger() throws Exception {
    Path file = Files.writeString(folder.resolve("tags.db"), "ucode,item\n");
    Run.of("commission 127.0.0.1:1" + ledger() + RANGE).assertFails(2, "is not a Nifuda ledger");
    Run.of("ledger list" + ledger()).assertFails(2, "is not a Nifuda ledger");
    assertThat(file).hasContent("ucode,item\n");
  }

  @Test
  void endsWithStatus3WhereNoReaderOrPortIsToBeHad() throws Exception {
    ScriptedPeer peer = new ScriptedPeer(wire -> wire.send("043d 7fffffff 00000000"));
    try (peer) {
      Run.of("read " + peer.address()).assertFails(3, "claims 2147483647 octets");
      Run.of("emulate llrp --port " + URI.create(peer.address()).getPort())
          .assertFails(3, "in use");
    }
    Run.of("commission " + peer.address() + ledger() + RANGE).assertFails(3, "nothing listens");
  }
}
