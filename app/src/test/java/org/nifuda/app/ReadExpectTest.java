package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pallet check through the command line. */
class ReadExpectTest {
  private static final String BASE = "0EFFFEC000000000000000000000000";

  /** No such port exists, so opening it would end in status 3. */
  private static final String NO_READER = "read feig:/no/such/port";

  @TempDir Path folder;

  private String expect(String text) throws IOException {
    return " --expect " + Files.writeString(folder.resolve("list.csv"), text.replace("#", BASE));
  }

  @Test
  void namesWhatIsFoundMissingAndUnexpectedAndExportsIt() throws IOException {
    Path export = folder.resolve("result.jsonl");
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 2")) {
      String list = expect("ucode,品名,status\n#1,ポンプ,new\n#9,<b>,old\n");
      Run run =
          Run.of("read --format jsonl " + emulator.firstLine() + list + " --export " + export);

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).isEqualTo("2 expected: 1 found, 1 missing, 1 unexpected\n");
      assertThat(run.out().replace('"', '\'').replace(BASE, "#"))
          .startsWith("{'status':'found','ucode':'#1'")
          .contains(
              "{'status':'missing','ucode':'#9','item':'<b>','fields':{'品名':'<b>','status':'old'}}")
          .contains("{'status':'unexpected','ucode':'#2'");
      assertThat(Files.readString(export).replace('"', '\'').replace(BASE, "#").lines())
          .hasSize(3)
          .contains("{'status':'missing','ucode':'#9','item':'<b>','status (2)':'old'}");
    }
  }

  @Test
  void aWholePalletIsDoneAndIsCountedLive() throws IOException {
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 2")) {
      Run run =
          new Run(Map.of(), true, ("read " + emulator.firstLine() + expect("#1\n#2")).split(" "));
      assertThat(run.status()).isZero();
      assertThat(run.err()).contains("Reading: 2 expected: 2 found");
    }
  }

  @Test
  void aTagWithNoUcodeKeepsItsStatus() throws IOException {
    try (Run emulator = Run.start("emulate llrp --port 0 --tags 1 --blank")) {
      Run run = Run.of("read --format csv " + emulator.firstLine() + expect("#1"));
      assertThat(run.column("status")).containsExactly("missing", "blank");
      assertThat(run.err()).endsWith("0 unexpected; 1 tag with no ucode\n");
    }
  }

  @Test
  void tellsEachProblemOfAListOnALine() throws IOException {
    Run run = Run.of(NO_READER + expect("ucode\n" + "1E+31\n".repeat(23)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .startsWith("nifuda: row 2: ")
        .endsWith("nifuda: and 3 more\n")
        .hasLineCount(21);
  }

  @Test
  void checksItsFilesBeforeItOpensTheReader() throws IOException {
    String read = NO_READER + expect("#1");
    Run.of(read + " --export " + folder.resolve("a.xls")).assertFails(2, ".csv, .xlsx or .jsonl");
    Run.of(read + " --export " + folder.resolve("no/a.csv"))
        .assertFails(2, "its folder is missing");
    Run.of(read + " --export " + folder.resolve("list.csv"))
        .assertFails(2, "would replace the list");
    Run.of(read + " --encoding klingon").assertFails(2, "is not known");
    Run.of(NO_READER + " --expect " + folder.resolve("none")).assertFails(2, "there is no file");
    Run.of(NO_READER + " --sheet 1").assertFails(2, "need --expect");
  }
}
