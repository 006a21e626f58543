package org.nifuda.testsupport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A real PostgreSQL server on loopback, from the system's package, in a folder of its own. */
public final class Postgres implements AutoCloseable {
  /** The password of the user {@code station}. */
  public static final String PASSWORD = "s3cret pass";

  private final Path programs;
  private final Path folder;
  private final int port = Scratch.port();
  private final AtomicInteger schemas = new AtomicInteger();

  private Postgres(Path programs) throws IOException {
    this.programs = programs;
    folder = Files.createTempDirectory("nifuda-postgres");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
  }

  /** Starts a server, or skips the test where there is none to start. */
  public static Postgres start() throws IOException {
    Optional<Path> programs = programs();
    Prerequisites.require(programs.isPresent(), "PostgreSQL is not installed");
    Postgres server = new Postgres(programs.orElseThrow());
    Files.writeString(server.folder.resolve("password"), PASSWORD);
    server.run(
        "initdb",
        "-D",
        "data",
        "-U",
        "station",
        "--pwfile=password",
        "-A",
        "scram-sha-256",
        "-E",
        "UTF8",
        "--no-locale",
        "--no-sync");
    server.resume();
    return server;
  }

  private static Optional<Path> programs() throws IOException {
    List<Path> folders = new ArrayList<>();
    Path debian = Path.of("/usr/lib/postgresql");
    if (Files.isDirectory(debian)) {
      try (Stream<Path> versions = Files.list(debian)) {
        versions.forEach(version -> folders.add(version.resolve("bin")));
      }
    }
    Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
        .map(Path::of)
        .forEach(folders::add);
    return folders.stream().filter(it -> Files.isExecutable(it.resolve("initdb"))).findFirst();
  }

  /** Returns the URL of a schema that nothing has used, without the password. */
  public String newUrl() {
    return "jdbc:postgresql://127.0.0.1:"
        + port
        + "/postgres?user=station&currentSchema=ledger_"
        + schemas.incrementAndGet();
  }

  /** Stops the server as a power cut would. */
  public void crash() throws IOException {
    run("pg_ctl", "-D", "data", "-m", "immediate", "stop");
  }

  /** Starts the server again, and returns when it takes connections. */
  public void resume() throws IOException {
    run("pg_ctl", "-D", "data", "-l", "log", "-w", "-o", "-h 127.0.0.1 -k '' -p " + port, "start");
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name", "").equals("root")) {
      // PostgreSQL does not run as root.
      command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program + " failed: " + Files.readString(output));
    }
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(folder.resolve("data/postmaster.pid"))) {
      crash();
    }
    Scratch.delete(folder);
  }
}
