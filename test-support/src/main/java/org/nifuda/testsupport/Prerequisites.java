package org.nifuda.testsupport;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Skips a test whose needs this machine lacks. With {@code CI=true} the test fails instead. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Returns the root of the checkout. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("nifuda.root", "..")).toAbsolutePath().normalize();
  }

  /** Goes on only if {@code present}. */
  public static void require(boolean present, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(present, reason);
    }
    if (!present) {
      // Surefire counts a skip but does not print why.
      System.err.println("Skipped: " + reason);
    }
    assumeTrue(present, reason);
  }

  /** Goes on only if this system has ptys. */
  public static void requirePty() {
    require(Files.exists(Path.of("/dev/ptmx")), "this system has no ptys");
  }

  /** Goes on only if {@code program} is on the PATH. */
  public static void requireProgram(String program) {
    require(find(program).isPresent(), program + " is not installed");
  }

  /** Looks for a program on the PATH, and then in {@code more} folders. */
  static Optional<Path> find(String program, String... more) {
    String path = System.getenv().getOrDefault("PATH", "");
    return Stream.concat(Arrays.stream(path.split(File.pathSeparator)), Stream.of(more))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
