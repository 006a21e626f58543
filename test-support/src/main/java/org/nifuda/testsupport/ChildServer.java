package org.nifuda.testsupport;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A server in a process of its own, which can be started again. */
final class ChildServer {
  private static final long PATIENCE = TimeUnit.MINUTES.toNanos(2);

  private final List<String> command;
  private final Path log;
  private final String ready;
  private volatile @Nullable Process process;

  /** Takes what its output says once it serves. */
  ChildServer(List<String> command, Path folder, String ready) {
    this.command = command;
    this.log = folder.resolve("output");
    this.ready = ready;
    Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
  }

  void start() throws IOException {
    Process started =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process = started;
    long begun = System.nanoTime();
    while (!output().contains(ready)) {
      if (!started.isAlive() || System.nanoTime() - begun > PATIENCE) {
        kill();
        throw new IOException(command.get(0) + " did not start: " + output());
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  private String output() throws IOException {
    return Files.readString(log, StandardCharsets.ISO_8859_1);
  }

  /** Lets it save what it has. */
  void stop() {
    end(Process::destroy);
  }

  void kill() {
    end(Process::destroyForcibly);
  }

  private void end(Consumer<Process> signal) {
    Process running = process;
    if (running != null) {
      signal.accept(running);
      running.onExit().join();
    }
  }
}
