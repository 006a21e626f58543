package org.nifuda.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.Prerequisites;

class ShellHelpTest {
  private static final Path SHARE = User.PACKAGED.resolve("share");

  @Test
  void groffSetsTheManPageWithoutAWarning(@TempDir Path folder) throws Exception {
    Prerequisites.requireProgram("groff");
    String page =
        new User(folder.resolve("home"))
            .run("groff", "-man", "-ww", "-Tutf8", "-P-cbou", SHARE.resolve("man/man1/nifuda.1"));
    assertThat(page.replaceAll("\\s+", " "))
        .contains(
            "Exit status: 0 done",
            "nifuda ledger backup",
            "nifuda emulate cr95hf",
            "--pad-to OCTETS Pad the ucode",
            "nifuda encode 00001C00000000000001000003101062 --oid nid")
        .doesNotContain("${", "%n", "@|");
  }

  @ParameterizedTest
  @CsvSource({
    "comm, commission",
    "ledger ba, backup",
    "encode --pad, --pad-to",
    "read --format js, jsonl"
  })
  void bashCompletes(String typed, String expected, @TempDir Path folder) throws Exception {
    Prerequisites.requireProgram("bash");
    String script =
        """
        source "$1"
        compopt() { :; } # It works only at a prompt.
        COMP_LINE="nifuda $2" COMP_WORDS=(nifuda $2)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_nifuda
        echo "${COMPREPLY[@]}"
        """;
    Path completion = SHARE.resolve("bash-completion/completions/nifuda");
    assertThat(
            new User(folder.resolve("home")).run("bash", "-c", script, "bash", completion, typed))
        .isEqualTo(expected + "\n");
  }
}
