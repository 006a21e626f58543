package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.tagformat.Octets;

/** {@code info}, {@code memory}, {@code gpio} and {@code commission --lock}. */
class InstallerCommandsTest {
  private static final Octets EPC = Octets.parse("300833B2DDD9014000000000");
  private static final String UCODE = "00001C00000000000001000000000001";
  private static final Map<String, String> ACCESS = Map.of("NIFUDA_ACCESS_PASSWORD", "CAFEBABE");

  @TempDir Path folder;
  private final Gen2Tag tag = Gen2Tag.of(Chip.MONZA_4QT, 1).withEpc(EPC);
  private final Gen2Tag other = Gen2Tag.of(Chip.MONZA_R6, 2).withEpc(EPC);
  private LlrpEmulator emulator;

  @BeforeEach
  void start() throws Exception {
    emulator = LlrpEmulator.builder().profile(Profile.SPEEDWAY_JAPAN).start();
    emulator.field().addAll(List.of(tag, other));
  }

  @AfterEach
  void stop() {
    emulator.close();
  }

  /** READER and TAG in the line stand for the emulator and the first tag. */
  private Run run(Map<String, String> environment, String line) {
    return Run.of(
        environment,
        line.replace("READER", emulator.address() + "?antennas=1")
            .replace("TAG", "--tid " + tag.tid()));
  }

  private Run run(String line) {
    return run(Map.of(), line);
  }

  @Test
  void infoDescribesTheReaderAndEachChip() {
    Run run = run("info READER --format jsonl");
    assertThat(run.out().replace('"', '\'').lines())
        .satisfiesExactlyInAnyOrder(
            line ->
                assertThat(line)
                    .contains(
                        "'kind':'reader'",
                        "Speedway R420",
                        "'channels':'916.8, 918,",
                        "'power':'10 to 30 dBm'"),
            line -> assertThat(line).contains("'chip':'Impinj Monza 4QT'", "'fits':'yes'"),
            line -> assertThat(line).contains("'chip':'Impinj Monza R6'", "'fits':'no'"));
  }

  @Test
  void writesAndReadsOnlyTheChosenTag() {
    run("memory write READER --epc " + EPC + " --data ABCD").assertFails(1, "2 tags with EPC");
    run("memory read READER --tid E200").assertFails(1, "no tag with TID E200");

    assertThat(run("memory write READER TAG --offset 60 --data ABCD1234").status()).isZero();
    assertThat(run("memory read READER TAG --format csv").column("data"))
        .containsExactly("00".repeat(60) + "ABCD1234");
    assertThat(run("memory write READER TAG --offset 62 --data 11112222").status()).isEqualTo(1);
    assertThat(tag.memory(Bank.USER).slice(60, 64)).hasToString("ABCD1234");
  }

  @ParameterizedTest
  @ValueSource(strings = {"303400000000000000000001", "ABCD", "0102030405060708090A0B0C0D0E0F10"})
  void writesANewEpcOfAnyLengthThatFits(String epc) {
    assertThat(run("memory write READER TAG --new-epc " + epc).status()).isZero();
    assertThat(tag.epc()).hasToString(epc);
    assertThat(other.epc()).isEqualTo(EPC);
  }

  @Test
  void writesANewEpcOnATagWithNoSerialNumber() {
    Gen2Tag alone = Gen2Tag.of(Chip.custom("plain", Octets.parse("E2123456"), 2, 96, 512), 1);
    emulator.field().clear();
    emulator.field().add(alone);
    assertThat(run("memory write READER --new-epc ABCD1234").status()).isZero();
    assertThat(alone.epc()).hasToString("ABCD1234");
  }

  @Test
  void doesNotWriteOverAUcodeUnlessTold() {
    tag.withUserMemory(Octets.parse("02016B6210" + UCODE + "00"));
    assertThat(run("memory write READER TAG --data 0000").out())
        .contains("holds the ucode " + UCODE);
    assertThat(run("memory write READER TAG --new-epc " + "AB".repeat(16)).out())
        .contains("a longer EPC takes its memory");
    assertThat(tag.memory(Bank.USER).get(0)).isEqualTo(2);
    assertThat(run("memory write READER TAG --data 0000 --overwrite").status()).isZero();
  }

  @Test
  void setsPasswordsLocksAndKillsWithoutShowingAPassword() throws Exception {
    Path file =
        Files.writeString(folder.resolve("password.txt"), "cafebabe\r\n", StandardCharsets.UTF_16);
    List<Run> runs = new ArrayList<>();
    runs.add(
        run(
            Map.of("NIFUDA_NEW_PASSWORD", "DEADBEEF"),
            "memory write READER TAG --new-password kill --trace"));
    runs.add(
        run(
            Map.of("NIFUDA_NEW_PASSWORD_FILE", file.toString()),
            "memory write READER TAG --new-password access --trace"));
    runs.add(run(ACCESS, "memory lock READER TAG --trace"));
    assertThat(run("memory write READER TAG --data 1111").out()).contains("the memory is locked");
    runs.add(run(ACCESS, "memory lock READER TAG --as permalock --yes"));
    assertThat(tag.isPermalocked(Bank.USER)).isTrue();
    runs.add(
        run(Map.of("NIFUDA_KILL_PASSWORD", "DEADBEEF"), "memory kill READER TAG --yes --trace"));

    assertThat(tag.isKilled()).isTrue();
    assertThat(runs)
        .allSatisfy(
            run -> {
              assertThat(run.status()).as(run.out()).isZero();
              assertThat(run.out() + run.err())
                  .doesNotContainIgnoringCase("cafe", "dead", "3405691582", "3735928559");
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "memory kill READER TAG|add --yes",
        "memory kill READER --yes|name the tag",
        "memory kill READER TAG --yes|set NIFUDA_KILL_PASSWORD",
        "memory lock READER TAG --as permalock|cannot be undone",
        "memory lock READER TAG --as permaunlock|cannot be undone",
        "memory lock READER TAG|keeps nobody out",
        "memory write READER TAG|give one of",
        "memory write READER TAG --bank reserved --data 00000001|do not belong on a command line",
        "memory write READER TAG --new-epc ABCDEF|1 to 31 words",
        "commission READER --ledger x.db --ucode U --lock permalock|add --yes",
        "commission READER --ledger x.db --ucode U --lock password|set NIFUDA_ACCESS_PASSWORD",
        "gpio READER --set 1=on|1=high or 1=low"
      })
  void refusesBeforeItConnects(String line, String cause) {
    run(line.replace("ucode U", "ucode " + UCODE)).assertFails(2, cause);
    assertThat(emulator.received()).isEmpty();
  }

  @Test
  void doesNotQuoteABadPassword() {
    Run run = run(Map.of("NIFUDA_ACCESS_PASSWORD", "hunter22"), "memory read READER TAG --verbose");
    assertThat(run.err()).contains("8 hex digits").doesNotContain("hunter", "'h'");
  }

  @Test
  void commissionLocksAfterTheReadBack() {
    Run run =
        run(
            ACCESS,
            "commission READER --lock password --ucode "
                + UCODE
                + " --ledger "
                + folder.resolve("l.db"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(tag.isLocked(Bank.USER)).isTrue();
    assertThat(run("read READER").out()).contains(UCODE);
  }

  @Test
  void gpioSetsOutputsAndFollowsInputs() {
    try (Run run =
        Run.start("gpio " + emulator.address() + " --set 2=high --for 1h --format csv")) {
      await().until(() -> run.out().contains("input,4,low"));
      emulator.setGpi(3, true);
      await().until(() -> run.out().contains("input,3,high"));
    }
    assertThat(emulator.gpo(2)).isTrue();
    run("gpio READER --set 9=high").assertFails(2, "no output 9, only 1 to 4");
  }

  @Test
  void doesNotSaveACaptureOverAnotherFile() throws Exception {
    Path ledger = Files.writeString(folder.resolve("tags.db"), "precious");
    run("read READER --pcap " + ledger).assertFails(2, "is not a capture");
    assertThat(ledger).hasContent("precious");
  }
}
