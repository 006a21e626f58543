package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.app.console.Terminal;
import org.nifuda.testsupport.Prerequisites;

/** A command line that is running in this JVM, or has run. */
final class Run implements AutoCloseable {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Terminal terminal;
  private final CompletableFuture<Integer> status;

  Run(Map<String, String> environment, boolean live, String... args) {
    terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), environment, live);
    status =
        CompletableFuture.supplyAsync(
            () -> Nifuda.run(terminal, args), task -> new Thread(task).start());
  }

  /** Starts a command line, which is split at spaces. */
  static Run start(String line) {
    return new Run(Map.of(), false, words(line));
  }

  /** Runs a command line to its end. */
  static Run of(String line) {
    return of(Map.of(), line);
  }

  static Run of(Map<String, String> environment, String line) {
    Run run = new Run(environment, false, words(line));
    run.status();
    return run;
  }

  /** The checkout's own path may have a space in it. */
  private static String[] words(String line) {
    String root = Prerequisites.projectRoot().toString();
    return Stream.of(line.replace(root, "\0").split(" +"))
        .map(word -> word.replace("\0", root))
        .toArray(String[]::new);
  }

  /** Returns a new JVM with the class path of this one. */
  static ProcessBuilder java(String... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(args));
    return new ProcessBuilder(command);
  }

  /** Runs a process that must succeed, and returns its standard output. */
  static String output(ProcessBuilder builder) throws Exception {
    Process process = builder.start();
    CompletableFuture<String> errors =
        CompletableFuture.supplyAsync(
            () -> process.errorReader().lines().collect(Collectors.joining("\n")));
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(errors.get()).isZero();
    return output;
  }

  int status() {
    try {
      return status.get();
    } catch (InterruptedException | ExecutionException e) {
      terminal.requestStop();
      throw new AssertionError("the command did not end; it had said: " + err, e);
    }
  }

  String out() {
    return out.toString();
  }

  String err() {
    return err.toString();
  }

  /** Waits for the first line of output: an emulator's address. */
  String firstLine() {
    await().atMost(Duration.ofSeconds(60)).until(() -> out().contains("\n") || status.isDone());
    return out().lines().findFirst().orElseThrow(() -> new AssertionError(err()));
  }

  /** Returns one column of CSV output in which no earlier column is quoted. */
  List<String> column(String name) {
    int index = List.of(out().lines().findFirst().orElseThrow().split(",")).indexOf(name);
    return out().lines().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  /** Asserts an error of a line or two, with no stack trace. */
  void assertFails(int expected, String cause) {
    assertThat(status()).as(err()).isEqualTo(expected);
    assertThat(err()).contains(cause);
    assertThat(err().lines()).hasSizeBetween(1, 2);
  }

  /** Presses Ctrl-C. */
  @Override
  public void close() {
    terminal.requestStop();
    status();
  }
}
