package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nifuda.emulator.Hex.report;
import static org.nifuda.emulator.Hex.tlv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.testsupport.Prerequisites;

class ScenarioTest extends Bench {
  private static final Path EXAMPLES = Prerequisites.projectRoot().resolve("config/scenarios");

  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.filter(file -> !file.getFileName().toString().matches("(hf|hci)-.*")).toList();
    }
  }

  private void play(String yaml) throws IOException {
    start(LlrpEmulator.builder().scenario(Scenario.parse("version: 1\n" + yaml)));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleLoadsAndHasTagsInAField(Path file) throws IOException {
    start(LlrpEmulator.builder().scenario(Scenario.load(file)));
    assertThat(emulator.field(1).tags().size() + emulator.field(2).tags().size()).isPositive();
  }

  @Test
  void hexStaysTextWhenItLooksLikeANumber() throws IOException {
    play(
        """
        tags:
          - { epc: 00001E10, userMemory: 0012, serial: 010, accessPassword: 00000017 }
          - { ucode: 00000000000000000000000000000099, count: 2, oid: nid }
        """);
    List<Gen2Tag> tags = emulator.field().tags();
    assertThat(tags.get(0).epc()).hasToString("00001E10");
    assertThat(tags.get(0).tid()).hasToString("E2801105200000000000000A");
    assertThat(tags.get(0).memory(Bank.USER).toString()).startsWith("00120000");
    assertThat(tags.get(0).memory(Bank.RESERVED)).hasToString("0000000000000017");
    assertThat(tags.get(2).memory(Bank.USER).toString())
        .startsWith("02016B6210" + "00".repeat(15) + "9A00");
  }

  @Test
  void theTimelineRunsInOrderOfTimeOnceAClientIsThere() throws IOException {
    Scenario scenario =
        Scenario.parse(
            """
            version: 1
            tags: [{ name: box, antennas: [] }]
            waitForClient: true
            timeline:
              - { at: 20ms, do: unplug, antenna: 1 }
              - { at: 0, do: move, tags: box, antennas: [1, 3] }
              - { at: 10ms, do: move, tags: box, antennas: 3, rssi: -61 }
            """);
    start(LlrpEmulator.builder().scenario(scenario));
    assertThat(client.next().event()).isEqualTo(tlv(255, "00 0001"));
    assertThat(emulator.field(1).tags()).isEmpty();
    assertThat(client.inventoryWith(report(2, 0, "1400")))
        .singleElement()
        .asString()
        .endsWith("81000386C3");
    try (LlrpEmulator second = LlrpEmulator.builder().scenario(scenario).start()) {
      assertThat(second.field(3).tags()).isEmpty();
    }
  }

  @Test
  void theTimelineRepeats() throws IOException {
    play(
        "repeatEvery: 20ms\n"
            + "timeline: [{at: 0, do: unplug, antenna: 2}, {at: 5ms, do: plug, antenna: 2}]");
    List<String> events =
        List.of(client.next().event(), client.next().event(), client.next().event());
    assertThat(events.get(0)).isEqualTo(events.get(2)).isNotEqualTo(events.get(1));
  }

  @Test
  void settingsAndFaultsReachTheReader() throws IOException {
    Scenario scenario =
        Scenario.parse(
            """
            version: 1
            profile: llrp-1.1
            clock: 2000-01-01T09:00:00+09:00
            faults: [{ type: refuse, status: 401, before: get_rospecs, nth: 2 }]
            """);
    emulator = LlrpEmulator.builder().scenario(scenario).start();
    client = Client.dial(emulator);
    Instant stamp =
        Instant.EPOCH.plus(
            Long.parseLong(client.next().body().substring(16, 32), 16), ChronoUnit.MICROS);
    assertThat(stamp.toString()).startsWith("2000-01-01T00:");
    assertThat(emulator.profile()).isEqualTo(Profile.LLRP_1_1);
    assertThat(List.of(client.ask(26).status(), client.ask(26).status())).containsExactly(0, 401);
  }

  @Test
  void aLaterProfileIsCheckedAgainstTheScenario() {
    LlrpEmulator.Builder builder =
        LlrpEmulator.builder().scenario(Scenario.parse("version: 1\ntags: [{antennas: 4}]"));
    assertThatThrownBy(builder.profile(Profile.STRICT)::start)
        .hasMessageContaining("scenario:2: antennas: expected a whole number from 1 to 2");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true"
  })
  void readsFilesAsPeopleSaveThem(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + "version: 1\r\n# 荷札\r\ntags:\r\n  - count:\u3000３\r\n";
    Path file = Files.writeString(folder.resolve("saved.yaml"), text, Charset.forName(charset));
    start(LlrpEmulator.builder().scenario(Scenario.load(file)));
    assertThat(emulator.field().tags()).hasSize(3);
  }

  @Test
  void aFileThatCannotBeTakenSaysWhy() throws IOException {
    Path legacy =
        Files.writeString(
            folder.resolve("a.yaml"), "version: 1\n# 荷札", Charset.forName("Shift_JIS"));
    Path huge = Files.write(folder.resolve("b.yaml"), new byte[(1 << 20) + 1]);
    assertThatThrownBy(() -> Scenario.load(legacy))
        .hasMessage(legacy + ":2: this is not UTF-8; save the file as UTF-8");
    assertThatThrownBy(() -> Scenario.load(huge)).hasMessageContaining("at most 1 MiB");
    assertThatThrownBy(() -> Scenario.load(folder))
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> Scenario.load(folder.resolve("c")))
        .hasMessageEndingWith("no such file");
    assertThatThrownBy(() -> Scenario.parse("")).hasMessageContaining("start with 'version: 1'");
    assertThatThrownBy(() -> Scenario.parse("version: 2\nnew: x"))
        .hasMessageContaining("reads version 1, not '2'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          timline: [] | unknown key 'timline'; the nearest is 'timeline'
          version: 1 | the key 'version' is there twice
          profile: speadway | profile: unknown profile 'speadway'; the nearest is 'speedway'
          tags: [{chip: monza-4q}] | chip: unknown chip 'monza-4q'; the nearest is
          tags: [{usermemory: 00}] | unknown key 'usermemory'; the nearest is 'userMemory'
          tags: [{ucode: 12}] | ucode: a ucode has 32 hex digits, and this has 2
          tags: [{chip: m730, userMemory: 00}] | userMemory: this m730 has 0 octets of user memory
          tags: [{epc: 001122}] | epc: the EPC of a monza-4qt is whole words
          tags: [{count: 1.5}] | count: expected a whole number from 1 to 100000, not '1.5'
          tags: [{count: 2, ucode: FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF}] | ucode: no ucode follows
          tags: [{count: 9}, {count: 100000}] | tags: that makes more than 100,000 tags
          tags: [{name: a}, {name: a}] | name: 'a' is taken
          tags: [{chip: ucode-g2xm, serial: 0x100000000}] | serial: this chip's serial number has 32 bits
          tags: 20 | tags: expected 'key: value' pairs (name, chip, count
          faults: [{type: weak-write, probability: 5}] | probability: a probability is from 0 to 1
          faults: [{type: busy, nth: 2}] | nth: name the message
          faults: [{type: stall-link}] | faults: 'time' is missing
          timeline: [{at: 5, do: clear-faults}] | at: expected a time with its unit
          timeline: [{at: 5s, do: remove, tags: box}] | tags: no tag has the name or TID 'box'
          repeatEvery: 0 | repeatEvery: it must be at least 10ms
          tags: [a | not YAML
          tags: &a [*a] | this nests too deeply
          tags: !!java.io.File [x] | not YAML
          """)
  void anErrorNamesTheLineAndTheCause(String line, String message) {
    assertThatThrownBy(() -> Scenario.parse("version: 1\n" + line))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("scenario:2: " + message);
  }

  @Property(seed = "1", tries = 1500)
  void aDamagedFileLoadsOrGetsOneLineWithItsPlace(
      @ForAll @IntRange(max = 2) int example, @ForAll long seed) throws IOException {
    byte[] damaged = Mutations.of(Files.readAllBytes(examples().get(example)), seed);
    try {
      Scenario.parse(new String(damaged, StandardCharsets.ISO_8859_1));
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).startsWith("scenario:").hasLineCount(1);
    }
  }
}
