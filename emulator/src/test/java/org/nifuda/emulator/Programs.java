package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs other people's programs. */
final class Programs {
  private Programs() {}

  /** Returns the standard output of a command, which must succeed. */
  static String run(Path folder, String... command) throws IOException, InterruptedException {
    Path out = folder.resolve("stdout.txt");
    Path err = folder.resolve("stderr.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      int status = process.waitFor();
      assertThat(status)
          .as("%s: %s%s", command[0], Files.readString(out), Files.readString(err))
          .isZero();
      return Files.readString(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
