package org.nifuda.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.nifuda.app.console.TempFolder;

/** Times {@code nifuda encode}, launcher and all, beside an empty program on the same Java. */
public final class StartUp {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 31;

  private StartUp() {}

  /** The empty program. */
  public static final class Empty {
    private Empty() {}

    /** Does nothing. */
    public static void main(String[] args) {}
  }

  /** Takes the launcher's path; without one, {@code ./nifuda}. */
  public static void main(String[] args) throws IOException, InterruptedException {
    String javaHome = System.getProperty("java.home");
    ProcessBuilder encode =
        new ProcessBuilder(
            args.length > 0 ? args[0] : "./nifuda", "encode", "00001C00000000000001000003101062");
    encode.environment().put("JAVA_HOME", javaHome);
    double[] ours = new double[RUNS];
    double[] baseline = new double[RUNS];
    try (TempFolder folder = TempFolder.create("nifuda-start-up")) {
      // Alone on its class path, so that it has no jar to open.
      String name = Empty.class.getName().replace('.', '/') + ".class";
      Files.createDirectories(folder.path().resolve(name).getParent());
      try (var in = StartUp.class.getResourceAsStream("/" + name)) {
        Files.copy(in, folder.path().resolve(name));
      }
      ProcessBuilder empty =
          new ProcessBuilder(
              Path.of(javaHome, "bin", "java").toString(),
              "-cp",
              folder.path().toString(),
              Empty.class.getName());
      // In turns, so that other work on the machine weighs on both alike.
      for (int run = -WARM_UPS; run < RUNS; run++) {
        ours[Math.max(run, 0)] = milliseconds(encode);
        baseline[Math.max(run, 0)] = milliseconds(empty);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Java %d, median of %d: nifuda encode %.0f ms, an empty program %.0f ms, ratio %.1f%n",
        Runtime.version().feature(),
        RUNS,
        median(ours),
        median(baseline),
        median(ours) / median(baseline));
  }

  private static double milliseconds(ProcessBuilder command)
      throws IOException, InterruptedException {
    command.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    command.redirectError(ProcessBuilder.Redirect.INHERIT);
    long start = System.nanoTime();
    if (command.start().waitFor() != 0) {
      throw new IOException(command.command() + " failed");
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }
}
