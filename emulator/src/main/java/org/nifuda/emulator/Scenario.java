package org.nifuda.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.nifuda.emulator.internal.scenario.HciStage;
import org.nifuda.emulator.internal.scenario.HfStage;
import org.nifuda.emulator.internal.scenario.LlrpStage;
import org.nifuda.emulator.internal.scenario.Script;
import org.nifuda.emulator.internal.scenario.Settings;
import org.nifuda.emulator.internal.scenario.TextInput;
import org.nifuda.emulator.internal.scenario.Value;
import org.nifuda.emulator.internal.scenario.YamlInput;

/**
 * A YAML file that sets up an emulator and says what happens to it when. docs/emulator.md,
 * docs/emulator-hf.md and docs/emulator-hci.md give the format. A scenario is immutable: each
 * emulator that plays it gets new tags.
 */
public final class Scenario {
  private static final int MOST_OCTETS = 1 << 20;

  private final Value document;

  private Scenario(Value document) {
    this.document = document;
    Settings.requireVersion(document);
    Optional<HfProfile> hf = Settings.hfProfile(document);
    if (hf.isPresent()) {
      Settings.configure(document, HfEmulator.builder(hf.get()));
      Script.read(document, new HfStage());
    } else if (Settings.hciProfile(document).isPresent()) {
      Settings.configure(document, HciEmulator.builder());
      Script.read(document, new HciStage());
    } else {
      Script.read(document, new LlrpStage(Settings.configure(document, LlrpEmulator.builder())));
    }
  }

  /**
   * Reads a file of at most 1 MiB, in UTF-8, UTF-16 or UTF-32.
   *
   * @throws IOException if it cannot be read
   * @throws IllegalArgumentException naming the file, the line and the fault, if it is no scenario
   */
  public static Scenario load(Path file) throws IOException {
    byte[] octets;
    try (InputStream in = Files.newInputStream(file)) {
      octets = in.readNBytes(MOST_OCTETS + 1);
    } catch (IOException e) {
      String cause =
          Files.isDirectory(file)
              ? "it is a folder"
              : Files.exists(file) ? e.toString() : "no such file";
      throw new IOException("cannot read the scenario " + file + ": " + cause, e);
    }
    return read(file.toString(), octets);
  }

  /**
   * Reads the text of such a file.
   *
   * @throws IllegalArgumentException naming the line and the fault, if it is no scenario
   */
  public static Scenario parse(String yaml) {
    return read("scenario", yaml.getBytes(StandardCharsets.UTF_8));
  }

  private static Scenario read(String source, byte[] octets) {
    if (octets.length > MOST_OCTETS) {
      throw new IllegalArgumentException(
          source + ": a scenario is at most 1 MiB; 'count' makes many tags from one entry");
    }
    return new Scenario(YamlInput.read(source, TextInput.decode(source, octets)));
  }

  /** Returns the HF profile that the scenario names; empty if it is for anything else. */
  public Optional<HfProfile> hfProfile() {
    return Settings.hfProfile(document);
  }

  Value document() {
    return document;
  }
}
