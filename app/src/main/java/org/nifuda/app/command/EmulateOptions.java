package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Terminal;
import org.nifuda.emulator.Scenario;
import picocli.CommandLine.Option;

/** What every {@code emulate} command takes. */
final class EmulateOptions {
  private static final int USUAL_TAGS = 10;

  @Option(
      names = "--tags",
      paramLabel = "N",
      description =
          "The number of tags; 10 if there is no scenario. Each holds a ucode of its own.")
  private @Nullable Integer tags;

  @Option(
      names = "--blank",
      description = "Those tags are new: their memory is empty, and UHF tags share one EPC.")
  private boolean blank;

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "A YAML file of settings, tags, faults and a timeline.")
  private @Nullable Path scenario;

  @Option(
      names = "--control-port",
      paramLabel = "P",
      description = "Serve the HTTP control there, and print its address as the second line.")
  private @Nullable Integer controlPort;

  int count(int most) {
    int count = Objects.requireNonNullElse(tags, scenario == null ? USUAL_TAGS : 0);
    if (count < 0 || count > most) {
      throw new IllegalArgumentException("--tags is from 0 to " + most);
    }
    return count;
  }

  boolean hasScenario() {
    return scenario != null;
  }

  /** Returns where the tags' numbers start: beside a scenario, where none of its tags are. */
  int firstSerial() {
    return hasScenario() ? 0x7000_0001 : 1;
  }

  boolean blank() {
    return blank;
  }

  Optional<Scenario> scenario() {
    try {
      return scenario == null ? Optional.empty() : Optional.of(Scenario.load(scenario));
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  Optional<Integer> controlPort() {
    return Optional.ofNullable(controlPort);
  }

  /** Says where an emulator is, and waits for Ctrl-C. */
  static void serve(Terminal terminal, String address, Optional<String> control, Enum<?> profile)
      throws InterruptedException {
    terminal.print(address);
    control.ifPresent(terminal::print);
    terminal.note("Serving as " + profile + ". Ctrl-C ends.");
    terminal.awaitStop();
  }
}
