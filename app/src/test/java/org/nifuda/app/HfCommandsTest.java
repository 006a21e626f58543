package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.Prerequisites;

/** The commands on HF readers, with nothing but another address. */
class HfCommandsTest {
  private static final String UCODE = "00001C00000000000001000000000001";

  @TempDir Path folder;

  private static HfEmulator onPty(HfProfile profile) throws IOException {
    Prerequisites.requirePty();
    return HfEmulator.builder(profile).pty().start();
  }

  private static String port(HfEmulator emulator) {
    return emulator.address().replaceFirst("^\\w+:", "").replaceFirst("\\?.*", "");
  }

  @ParameterizedTest
  @EnumSource(
      value = HfProfile.class,
      names = {"FEIG_MR102", "CR95HF", "TRF7960"})
  void commissionsReadsAndDescribes(HfProfile profile) throws Exception {
    try (HfEmulator emulator = onPty(profile)) {
      HfTag blank = HfTag.of(HfChip.ICODE_SLIX, 1);
      emulator.field().addAll(List.of(blank, HfTag.of(HfChip.TAG_IT_PRO, 2)));
      String ledger = " --ledger " + folder.resolve("tags.db");

      Run commission =
          Run.of(
              "commission " + emulator.address() + ledger + " --object 3=LOT42 --ucode " + UCODE);

      assertThat(commission.status()).as(commission.err()).isZero();
      assertThat(commission.out())
          .containsPattern("^STATUS +UCODE +UID +DETAIL\n")
          .containsPattern("written +" + UCODE + " +" + blank.uid());
      assertThat(Run.of("read --format jsonl " + emulator.address()).out().lines())
          .satisfiesExactly(
              row ->
                  assertThat(row)
                      .contains(UCODE, "\"uid\":\"" + blank.uid(), "LOT42")
                      .doesNotContain("epc"),
              row -> assertThat(row).contains("too-small", "has no DSFID"));
      assertThat(Run.of("info " + emulator.address()).out())
          .containsPattern("NXP ICODE SLIX +yes")
          .containsPattern("Tag-it HF-I Pro +no");
      assertThat(Run.of("ledger list" + ledger).out()).contains(blank.uid().toString());
    }
  }

  @Test
  void readsWritesAndLocksOneTagChosenByItsUid() throws Exception {
    try (HfEmulator emulator = onPty(HfProfile.FEIG_CPR)) {
      HfTag tag = HfTag.of(HfChip.ICODE_SLIX, 1);
      HfTag written =
          HfTag.of(HfChip.ICODE_SLIX, 2)
              .withDsfid(2)
              .withUserMemory(Octets.parse("016B6210" + UCODE));
      emulator.field().addAll(List.of(tag, written));
      String chosen = " " + emulator.address() + " --uid " + tag.uid();

      Run.of("memory read " + emulator.address()).assertFails(1, "choose one with --uid");
      assertThat(Run.of("memory write --offset 4 --data 0102030405060708" + chosen).status())
          .isZero();
      assertThat(Run.of("memory write --bank afi --data C2" + chosen).status()).isZero();
      Run.of("memory write --data 0102" + chosen).assertFails(2, "multiples of 4");
      Run.of("memory lock --as permalock --offset 8 --length 4" + chosen).assertFails(2, "--yes");
      assertThat(Run.of("memory lock --as permalock --offset 8 --length 4 --yes" + chosen).status())
          .isZero();
      assertThat(Run.of("memory lock --as permalock --field afi --yes" + chosen).status()).isZero();

      assertThat(Run.of("memory write --offset 4 --data FFFFFFFFFFFFFFFF" + chosen).out())
          .contains("block 2 is locked");
      assertThat(Run.of("memory read --format csv" + chosen).column("data"))
          .containsExactly("000000000102030405060708" + "00".repeat(100));
      assertThat(tag.afi()).isEqualTo(0xC2);
      assertThat(tag.isAfiLocked()).isTrue();
      assertThat(
              Run.of(
                      "memory write --bank dsfid --data 06 "
                          + emulator.address()
                          + " --uid "
                          + written.uid())
                  .out())
          .contains("holds the ucode");
      assertThat(written.dsfid()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"TRF7970A, 115200", "CR95HF, 57600", "FEIG_CPR, 9600"})
  void findsTheProtocolAndTheBaudRateOfAPort(HfProfile profile, int baud) throws Exception {
    Prerequisites.requirePty();
    try (HfEmulator emulator = HfEmulator.builder(profile).pty().baud(baud).start()) {
      Run run = Run.of("discover --format csv " + port(emulator));

      assertThat(run.column("reader")).containsExactly(emulator.address());
      assertThat(run.status()).isZero();
    }
  }

  @Test
  void aMissingPortHasStatus3() {
    Run.of("read feig:" + folder.resolve("ttyUSB0")).assertFails(3, "there is no serial port");
    Run.of("discover " + folder.resolve("ttyUSB0")).assertFails(3, "there is no serial port");
  }

  @Test
  void anotherProcessIsToldThatThePortIsInUseOrWhichGroupToJoin() throws Exception {
    try (HfEmulator emulator = onPty(HfProfile.CR95HF)) {
      ProcessBuilder read =
          Run.java(Main.class.getName(), "read", emulator.address()).redirectErrorStream(true);
      try (TagReader reader = TagReader.open(emulator.address())) {
        assertThat(failure(read))
            .contains(reader.address().substring("cr95hf:".length()) + " is in use");
      }

      Path device = Path.of(port(emulator)).toRealPath();
      Files.setPosixFilePermissions(device, PosixFilePermissions.fromString("---rw----"));
      if (Files.isWritable(device)) {
        // Root passes any lock, unless it gives that power up.
        Prerequisites.requireProgram("setpriv");
        read.command()
            .addAll(0, List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search"));
      }
      assertThat(failure(read))
          .contains(
              "no permission to open",
              "join the group "
                  + Files.readAttributes(device, PosixFileAttributes.class).group().getName());
    }
  }

  private static String failure(ProcessBuilder command) throws Exception {
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(3);
    return output;
  }

  @Test
  void aReadGoesOnWhenTheCableIsPutBack() throws Exception {
    try (HfEmulator emulator = onPty(HfProfile.CR95HF);
        Run read = Run.start("read --for 1h --trace " + emulator.address())) {
      await().until(() -> read.err().contains("> Inventory"));
      emulator.unplug();
      await().until(() -> read.err().contains("was lost"));
      HfTag tag = HfTag.of(HfChip.ICODE_SLIX, 1);
      emulator.field().add(tag);
      emulator.plug();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> read.err().split("> Read blocks", -1).length > 2);

      read.close();

      assertThat(read.err()).contains("the link is back");
      assertThat(read.out()).containsPattern("blank +" + tag.uid());
    }
  }

  @Test
  void ctrlCFinishesTheTagInHand() throws Exception {
    try (HfEmulator emulator = onPty(HfProfile.CR95HF)) {
      CompletableFuture<Process> process = new CompletableFuture<>();
      HfTag tag =
          HfTag.of(HfChip.TAG_IT_PLUS, 1).onWrite(() -> process.join().toHandle().destroy());
      emulator.field().add(tag);

      process.complete(
          Run.java(
                  Main.class.getName(),
                  "commission",
                  emulator.address(),
                  "--ledger",
                  "tags.db",
                  "--range",
                  UCODE + ".." + "F".repeat(32))
              .directory(folder.toFile())
              .start());

      assertThat(process.join().inputReader().lines()).anyMatch(row -> row.startsWith("written"));
      assertThat(tag.dsfid()).isEqualTo(2);
    }
  }
}
