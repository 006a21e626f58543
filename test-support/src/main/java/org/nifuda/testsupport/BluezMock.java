package org.nifuda.testsupport;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Debian's python3-dbusmock as BlueZ, on a bus of its own. It never touches the system's. */
public final class BluezMock implements AutoCloseable {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String CONFIG =
      """
      <busconfig>
        <listen>unix:path=%s</listen>
        <policy context="default">
          <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>%s
        </policy>
      </busconfig>
      """;

  private final Path folder;
  private final Path socket;
  private final Process daemon;
  private @Nullable Process bluez;

  /** Starts the bus, with more rules for its policy, and no BlueZ yet. */
  public BluezMock(String rules) throws IOException {
    Prerequisites.requireProgram("dbus-daemon");
    Prerequisites.require(
        Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/dbusmock")),
        "python3-dbusmock is not installed");
    // Not a test's folder: a socket's path has at most 107 characters.
    folder = Files.createTempDirectory("nifuda-bus");
    socket = folder.resolve("bus");
    Path config = Files.writeString(folder.resolve("config"), CONFIG.formatted(socket, rules));
    daemon =
        new ProcessBuilder("dbus-daemon", "--nofork", "--print-address", "--config-file=" + config)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (daemon.inputReader().readLine() == null) {
      throw new IOException("dbus-daemon did not start");
    }
  }

  /** Returns the address of its adapter. */
  public String address() {
    return "bluez:hci0?bus=" + socket;
  }

  /** Starts BlueZ, with the adapter hci0. */
  public BluezMock start() throws IOException {
    try (InputStream script =
        Objects.requireNonNull(BluezMock.class.getResourceAsStream("bluez.py"))) {
      ProcessBuilder builder =
          new ProcessBuilder(
              PYTHON,
              "-c",
              new String(script.readAllBytes(), StandardCharsets.UTF_8),
              "unix:path=" + socket);
      builder.environment().put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + socket);
      builder.environment().put("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + socket);
      bluez = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }
    run("None");
    return this;
  }

  /** Evaluates a line of Python among the helpers of bluez.py, and returns its value as text. */
  public synchronized String run(String python) throws IOException {
    Process process = Objects.requireNonNull(bluez);
    process.outputWriter().append(python).append('\n').flush();
    String answer = process.inputReader().readLine();
    if (answer == null) {
      throw new IOException("the mock failed at: " + python);
    }
    return answer;
  }

  /** Ends BlueZ, and leaves the bus. */
  public void stop() {
    if (bluez != null) {
      bluez.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    daemon.destroyForcibly().onExit().join();
    Files.deleteIfExists(socket);
    Files.deleteIfExists(folder.resolve("config"));
    Files.deleteIfExists(folder);
  }
}
