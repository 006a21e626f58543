package org.nifuda.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.testsupport.Prerequisites;

/** A gateway or a hub in a process of its own, with its log in a file. */
record Program(Process process, Path output) implements AutoCloseable {
  /** Starts a hub with a folder of its own, and without the gateway's way of logging. */
  static Program hub(
      Path folder, List<String> java, String brokers, String properties, String... more)
      throws IOException {
    Files.createDirectories(folder);
    List<String> args = new ArrayList<>(java);
    args.addAll(
        List.of(
            "-Dlogback.configurationFile=logback.xml",
            Main.class.getName(),
            "--brokers",
            brokers,
            "--data",
            folder.resolve("data").toString(),
            "--properties",
            Files.writeString(folder.resolve("kafka.properties"), properties).toString()));
    args.addAll(List.of(more));
    Path app = Prerequisites.projectRoot().resolve("app");
    return start(folder, it -> !Path.of(it).startsWith(app) && !it.contains("nifuda-app"), args);
  }

  /** Serves the folder's {@code site.yaml}. */
  static Program gateway(Path folder) throws IOException {
    return start(
        folder,
        it -> true,
        List.of(
            "-XX:TieredStopAtLevel=1",
            "org.nifuda.app.Main",
            "serve",
            folder.resolve("site.yaml").toString()));
  }

  private static Program start(Path folder, Predicate<String> library, List<String> args)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmx256m",
                // A killed process leaves its native libraries there.
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(library)
                    .collect(Collectors.joining(File.pathSeparator))));
    command.addAll(args);
    Path output = Files.createTempFile(folder, "log", ".txt");
    return new Program(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start(),
        output);
  }

  String log() throws IOException {
    return Files.readString(output, StandardCharsets.ISO_8859_1);
  }

  /** Returns how many partitions a hub last said that it follows. */
  long partitions() throws IOException {
    assertThat(process.isAlive()).as(log()).isTrue();
    return Pattern.compile("following partitions \\[(.*)]")
        .matcher(log())
        .results()
        .map(it -> Pattern.compile("\\d+").matcher(it.group(1)).results().count())
        .reduce(0L, (earlier, later) -> later);
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
