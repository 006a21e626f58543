package org.nifuda.warehouse.internal.output.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.warehouse.internal.output.Samples.assertFaultOfSetUp;
import static org.nifuda.warehouse.internal.output.Samples.entries;
import static org.nifuda.warehouse.internal.output.Samples.lines;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.testsupport.Prerequisites;
import org.nifuda.warehouse.internal.output.Output;

class FileOutputTest {
  @TempDir Path folder;

  @Test
  void goesOnInANewFileWhenItsOwnIsMovedOrEmptied() throws Exception {
    Path file = folder.resolve("new/events.jsonl");
    try (Output output = new FileDestination(file).open()) {
      output.send(entries(1, 2));
      output.send(entries(3, 3));
      Path moved = Files.move(file, folder.resolve("events.jsonl.1"));
      output.send(entries(4, 5));
      assertThat(Files.readAllLines(moved)).isEqualTo(lines(entries(1, 3)));
      assertThat(Files.readAllLines(file)).isEqualTo(lines(entries(4, 5)));

      Files.writeString(file, "");
      output.send(entries(6, 6));
      assertThat(Files.readAllLines(file)).isEqualTo(lines(entries(6, 6)));
    }
  }

  @Test
  void aLineThatIsTornAnywhereIsCutOff() throws Exception {
    Path file = folder.resolve("events.jsonl");
    byte[] whole =
        (String.join("\n", lines(entries(1, 2))) + "\n").getBytes(StandardCharsets.UTF_8);
    int second = whole.length / 2;
    for (int kept : List.of(0, 1, 7, 30, second - 7, second - 1)) {
      for (int zeros : List.of(0, 4096)) {
        Files.write(
            file, Arrays.copyOf(Arrays.copyOf(whole, second + kept), second + kept + zeros));
        new FileDestination(file).open().send(entries(2, 2));
        assertThat(file).hasBinaryContent(whole);
      }
    }
  }

  @Test
  void someoneElsesLastLineIsKept() throws Exception {
    Path file = Files.writeString(folder.resolve("notes"), "a note");
    new FileDestination(file).open().send(entries(1, 1));

    assertThat(Files.readAllLines(file)).containsExactly("a note", entries(1, 1).get(0).toJson());
  }

  @Test
  void aPathOfNoUseIsNamed() throws Exception {
    assertFaultOfSetUp(new FileDestination(folder).open(), "it is not a plain file");
    Path file = Files.createFile(folder.resolve("file"));
    assertFaultOfSetUp(new FileDestination(file.resolve("below")).open(), "is in the way");
  }

  @Test
  void anInterruptEndsIt() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> new FileDestination(folder.resolve("a")).open().send(entries(1, 1)))
        .isInstanceOf(InterruptedException.class);
  }

  /** A limit on a file's size stops a write part way, as a full disk does. */
  @Test
  void aBatchThatDoesNotFitLeavesNothingOfItself() throws Exception {
    Prerequisites.requireProgram("prlimit");
    Path file = folder.resolve("events.jsonl");
    Process child =
        new ProcessBuilder(
                "prlimit",
                "--fsize=4096",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Cramped.class.getName(),
                file.toString())
            .start();

    assertThat(child.inputReader().readLine()).contains("cannot write", "the room on its disk");
    assertThat(child.waitFor()).isZero();
    assertThat(Files.readAllLines(file)).isEqualTo(lines(entries(1, 4)));
  }

  static final class Cramped {
    public static void main(String[] args) throws Exception {
      Output output = new FileDestination(Path.of(args[0])).open();
      output.send(entries(1, 2));
      try {
        output.send(entries(3, 100));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
      output.send(entries(3, 4));
    }
  }
}
