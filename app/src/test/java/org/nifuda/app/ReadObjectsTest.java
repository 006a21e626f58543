package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadObjectsTest {
  @Test
  void readNamesForeignDataAndListsObjects(@TempDir Path folder) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("tags.yaml"),
            """
            version: 1
            tags:
              - { userMemory: "0C 67 05 536D697468 34 02 9E48 00 00" }
              - { userMemory: "02 01 6B 62 10 0123456789ABCDEF0123456789ABCDEF 33 02 541C 00" }
            """);
    try (Run emulator = Run.start("emulate llrp --port 0 --scenario " + scenario)) {
      String read = "read " + emulator.firstLine();
      Run table = Run.of(read + " --verbose");

      assertThat(table.out().lines().findFirst().orElseThrow()).endsWith("OBJECTS");
      assertThat(table.out())
          .contains("3=JPN", "IATA baggage data", "7 (passenger name)=Smith; 4 (airport)=SYD");
      assertThat(table.err()).doesNotContain("Smith", "536D697468");
      assertThat(Run.of(read + " --format csv").out()).contains("chip,objects", ",3=JPN");
    }
  }
}
