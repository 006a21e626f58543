package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.testsupport.Prerequisites;

/** Runs the examples in docs/emulator.md. */
class ManualTest extends Bench {
  private static String read(String file) throws IOException {
    return Files.readString(Prerequisites.projectRoot().resolve(file));
  }

  private static String example(String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(read("docs/emulator.md"))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).hasSize(1);
    return blocks.get(0);
  }

  @Test
  void theJavaExampleIsATestOfOurs() throws IOException {
    assertThat(read("emulator/src/test/java/org/nifuda/emulator/ManualExampleTest.java"))
        .endsWith(example("java"));
  }

  @Test
  void theScenarioPlays() throws IOException {
    start(LlrpEmulator.builder().scenario(Scenario.parse(example("yaml"))));
    await().until(() -> emulator.field(2).tags().size() == 12);
    assertThat(emulator.field(1).tags()).hasSize(20);
  }

  @Test
  void theHttpRequestsWork(@TempDir Path folder) throws Exception {
    Prerequisites.requireProgram("sh");
    Prerequisites.requireProgram("curl");
    start(LlrpEmulator.builder().controlPort(0));
    String script =
        example("sh").replace("http://127.0.0.1:5090", emulator.controlAddress().orElseThrow());
    String output = Programs.run(folder, "sh", "-ec", "export no_proxy=127.0.0.1\n" + script);
    assertThat(output).doesNotContain("error").endsWith("\"antennas\":[2]}]\n");
    assertThat(client.isClosedByReader()).isTrue();
  }

  @Test
  void everyProfileChipAndFaultIsNamed() throws IOException {
    String manual = read("docs/emulator.md");
    assertThat(Profile.values())
        .allSatisfy(profile -> assertThat(manual).contains("`" + profile + "`"));
    assertThat(Chip.all()).allSatisfy(chip -> assertThat(manual).contains("`" + chip + "`"));
    assertThat(Fault.class.getPermittedSubclasses())
        .allSatisfy(fault -> assertThat(manual).contains("`" + fault.getSimpleName() + "`"));
  }
}
