package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.testsupport.Prerequisites;

/**
 * Runs the examples of the manual. In a {@code console} block each {@code $ ./nifuda} line is run,
 * and what follows it must be what it prints. An ellipsis stands for any text.
 */
class DocsTest {
  private static final String EXAMPLE_READER = "llrp://127.0.0.1:5084";
  private static final String EXAMPLE_PORT = "cr95hf:/dev/ttyUSB0";
  private static final String EXAMPLE_CONTROLLER = "hci:/dev/ttyACM0";

  static List<Path> pages() throws IOException {
    Path root = Prerequisites.projectRoot();
    try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
      return Stream.concat(
              Stream.of(root.resolve("README.md"), root.resolve("README.ja.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .filter(page -> !blocks(page, "console").isEmpty())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) {
    try {
      return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
          .matcher(Files.readString(page))
          .results()
          .map(block -> block.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsPrintWhatThePageShows(Path page, @TempDir Path folder) {
    Deque<Run> emulators = new ArrayDeque<>();
    try {
      for (String example :
          String.join("", blocks(page, "console")).replace("\\\n", " ").split("(?m)^\\$ ")) {
        if (!example.isEmpty()) {
          check(example, emulators, folder);
        }
      }
    } finally {
      emulators.forEach(Run::close);
    }
  }

  private static void check(String example, Deque<Run> emulators, Path folder) {
    String[] parts = example.split("\n", 2);
    String[] around = parts[0].split("\\./nifuda ", 2);
    Map<String, String> environment = new HashMap<>();
    Pattern.compile("(\\w+)=(\\S+)")
        .matcher(around[0])
        .results()
        .forEach(it -> environment.put(it.group(1), it.group(2)));
    String line =
        around[1]
            .replace("'", "")
            .replaceAll(
                "\\w+\\.(db|pcap)|selftest\\.json", Matcher.quoteReplacement(folder + "/") + "$0")
            .replace("config/", Prerequisites.projectRoot() + "/config/");
    String reader =
        example.contains("cr95hf")
            ? EXAMPLE_PORT
            : example.contains("hci:") ? EXAMPLE_CONTROLLER : EXAMPLE_READER;
    String printed;
    if (line.endsWith("&")) {
      emulators.push(Run.start(line.replace("&", "--port 0")));
      printed = emulators.peek().firstLine();
    } else {
      Run run =
          Run.of(
              environment,
              emulators.isEmpty() ? line : line.replace(reader, emulators.peek().firstLine()));
      printed = run.out() + run.err();
    }
    if (!emulators.isEmpty()) {
      printed = printed.replace(emulators.peek().firstLine(), reader);
    }
    String expected =
        Arrays.stream(squeeze(parts[1]).split(" ?… ?", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    assertThat(squeeze(printed)).as(parts[0]).matches(expected);
  }

  private static String squeeze(String text) {
    return text.replaceAll("\\s+", " ").strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "README.ja.md"})
  void theJavaExampleReadsTheUcodesInAField(String page, @TempDir Path folder) throws Exception {
    assertThat(runJava(page, folder, "--tags 2").lines())
        .containsExactlyInAnyOrder(
            "0EFFFEC0000000000000000000000001", "0EFFFEC0000000000000000000000002");
  }

  @Test
  void theJavaExampleCommissions(@TempDir Path folder) throws Exception {
    assertThat(runJava("docs/java.md", folder, "--tags 1 --blank"))
        .startsWith("00001C00000000000001000000000001 is on TID E280");
  }

  private static String runJava(String page, Path folder, String tags) throws Exception {
    List<String> examples = blocks(Prerequisites.projectRoot().resolve(page), "java");
    assertThat(examples).hasSize(1);
    try (Run emulator = Run.start("emulate llrp --port 0 " + tags)) {
      Files.writeString(
          folder.resolve("Example.java"),
          examples.get(0).replace(EXAMPLE_READER, emulator.firstLine()));
      return Run.output(Run.java("Example.java").directory(folder.toFile()));
    }
  }
}
