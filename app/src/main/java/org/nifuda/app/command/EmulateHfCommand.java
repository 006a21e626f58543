package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.emulator.Scenario;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.UcodeOid;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda emulate feig}, {@code cr95hf} and {@code trf79}. */
@Command(footer = {"", "Example:", "  nifuda emulate ${COMMAND-NAME} --tags 20 --blank"})
public final class EmulateHfCommand implements Callable<Integer> {
  private static final int MOST_TAGS = 10_000;

  private final Terminal terminal;
  private final HfProfile usual;

  @Mixin private EmulateOptions options;

  @Option(names = "--profile", paramLabel = "NAME", description = "The reader to imitate.")
  private @Nullable String profile;

  @Option(
      names = "--chip",
      paramLabel = "NAME",
      description = "The chip of the tags, such as tag-it-plus; icode-slix if not given.")
  private @Nullable String chip;

  @Mixin private LineOptions line;

  private EmulateHfCommand(Terminal terminal, HfProfile usual) {
    this.terminal = terminal;
    this.usual = usual;
  }

  /** Returns the command for a protocol, whose default is the profile given. */
  public static CommandLine of(Terminal terminal, HfProfile usual) {
    EmulateHfCommand command = new EmulateHfCommand(terminal, usual);
    CommandLine line = new CommandLine(command).setCommandName(usual.scheme());
    line.getCommandSpec()
        .usageMessage()
        .description(
            "Be an ISO/IEC 15693 reader: %s. Prints its address, then serves until Ctrl-C."
                .formatted(command.profiles()));
    return line;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {

    HfChip silicon = chip == null ? HfChip.ICODE_SLIX : HfChip.named(chip);
    int first = options.firstSerial();
    List<HfTag> tags =
        IntStream.range(first, first + options.count(MOST_TAGS))
            .mapToObj(serial -> tag(silicon, serial))
            .toList();
    Optional<Scenario> scenario = options.scenario();
    HfEmulator.Builder builder = HfEmulator.builder(profile(scenario));
    scenario.ifPresent(builder::scenario);
    options.controlPort().ifPresent(builder::controlPort);
    try (HfEmulator emulator =
        line.start(() -> builder.pty().start(), port -> builder.port(port).start())) {
      emulator.field().addAll(tags);
      EmulateOptions.serve(
          terminal, emulator.address(), emulator.controlAddress(), emulator.profile());
    }
    return ExitStatus.DONE;
  }

  /** A scenario for another protocol plays on this one's usual reader. */
  private HfProfile profile(Optional<Scenario> scenario) {
    if (profile == null) {
      return scenario.flatMap(Scenario::hfProfile).filter(this::speaksOurs).orElse(usual);
    }
    HfProfile named = HfProfile.named(profile);
    if (!speaksOurs(named)) {
      throw new IllegalArgumentException(
          "%s belongs to 'emulate %s'; here --profile is %s"
              .formatted(named, named.scheme(), profiles()));
    }
    return named;
  }

  private boolean speaksOurs(HfProfile other) {
    return other.scheme().equals(usual.scheme());
  }

  private String profiles() {
    List<String> others =
        Stream.of(HfProfile.values())
            .filter(other -> speaksOurs(other) && other != usual)
            .map(HfProfile::toString)
            .toList();
    return others.isEmpty()
        ? usual.toString()
        : usual + " (the default) or " + String.join(" or ", others);
  }

  private HfTag tag(HfChip silicon, int serial) {
    HfTag tag = HfTag.of(silicon, serial);
    if (options.blank()) {
      return tag;
    }
    try {
      return tag.withDsfid(TagType.DSFID)
          .withUserMemory(
              TagType.ISO_18000_3_MODE_1.encode(SampleTags.ucode(serial), UcodeOid.UID));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s cannot hold a ucode: %s; add --blank".formatted(silicon, e.getMessage()), e);
    }
  }
}
