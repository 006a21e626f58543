package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.HciProfile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda emulate hci}. */
@Command(
    name = "hci",
    description =
        "Be a Bluetooth LE controller, with ucode markers in range. Prints its address, then serves"
            + " until Ctrl-C.",
    footer = {
      "",
      "Example:",
      "  nifuda emulate hci --scenario config/scenarios/hci-cold-room.yaml"
    })
public final class EmulateHciCommand implements Callable<Integer> {
  private static final int MOST_TAGS = 1000;

  private final Terminal terminal;

  @Mixin private EmulateOptions options;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "hci-extended (the default) or hci-legacy.")
  private @Nullable String profile;

  @Mixin private LineOptions line;

  /** Creates the command. */
  public EmulateHciCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (options.blank()) {
      throw new IllegalArgumentException("a marker always has a ucode; leave out --blank");
    }
    int first = options.firstSerial();
    List<BleDevice> markers =
        IntStream.range(first, first + options.count(MOST_TAGS))
            .mapToObj(serial -> BleDevice.marker(serial, SampleTags.ucode(serial)))
            .toList();
    HciEmulator.Builder builder = HciEmulator.builder();
    options.scenario().ifPresent(builder::scenario);
    options.controlPort().ifPresent(builder::controlPort);
    if (profile != null) {
      builder.profile(HciProfile.named(profile));
    }
    try (HciEmulator emulator =
        line.start(() -> builder.pty().start(), port -> builder.port(port).start())) {
      emulator.field().addAll(markers);
      EmulateOptions.serve(
          terminal, emulator.address(), emulator.controlAddress(), emulator.profile());
    }
    return ExitStatus.DONE;
  }
}
