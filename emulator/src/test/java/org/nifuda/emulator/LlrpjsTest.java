package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Octets;
import org.nifuda.testsupport.Prerequisites;

/** Another implementation of LLRP, in another language, as the client. */
class LlrpjsTest extends Bench {
  private static final Path FOLDER = Prerequisites.projectRoot().resolve("emulator/target/llrpjs");

  @Test
  void llrpjsInventoriesWritesAndReads() throws Exception {
    Prerequisites.requireProgram("node");
    Prerequisites.requireProgram("npm");
    Files.createDirectories(FOLDER);
    for (String name : List.of("package.json", "client.js")) {
      try (InputStream in = LlrpjsTest.class.getResourceAsStream("/llrpjs/" + name)) {
        Files.write(FOLDER.resolve(name), in.readAllBytes());
      }
    }
    Programs.run(
        FOLDER,
        "npm",
        "install",
        "--prefer-offline",
        "--ignore-scripts",
        "--no-audit",
        "--no-fund");
    Gen2Tag other = Gen2Tag.of(Chip.HIGGS_3, 2).withUserMemory(Octets.parse("0BADF00D"));
    emulator = LlrpEmulator.start();
    emulator.field().addAll(List.of(tag, other));

    String output =
        Programs.run(
            FOLDER, "node", "client.js", String.valueOf(emulator.port()), tag.tid().toString());

    assertThat(output.lines())
        .containsExactly(
            "inventory " + tag.epc(),
            "inventory " + other.epc(),
            "write " + tag.epc() + " Success 2",
            "read " + tag.epc() + " Success CAFE1234",
            "read " + other.epc() + " Success 0BADF00D");
    assertThat(tag.memory(Bank.USER).toString()).startsWith("CAFE12340000");
  }
}
