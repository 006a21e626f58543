package org.nifuda.app.site;

import java.io.StringReader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.Printable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a YAML file, which knows its line. YAML's own types are not used, so a reader may be
 * called {@code no} or {@code 007}.
 */
final class Setting {
  static final String SWITCH = "(?i)true|yes|on|false|no|off";

  private static final Pattern VARIABLE = Pattern.compile("\\$(\\$?)\\{(?:(\\w+)})?");
  private static final Pattern ODD_SPACE = Pattern.compile("(?m)^[ -]*(\\w+:)?[\\u00A0\\u3000]");
  private static final int SHORTEST_SECRET = 4;

  private final Source source;
  private final String key;
  private final int line;
  private final @Nullable Node node;

  /** A file, and the environment that its values may draw on. */
  record Source(Path file, Function<String, Optional<String>> environment) {
    Path folder() {
      return file.toAbsolutePath().resolveSibling("").normalize();
    }
  }

  private Setting(Source source, String key, @Nullable Mark mark, @Nullable Node node) {
    this.source = source;
    this.key = key;
    this.line = mark == null ? 1 : mark.getLine() + 1;
    this.node = node == null || node.getTag().equals(Tag.NULL) ? null : node;
  }

  /** Reads a document. It constructs no object that the document names. */
  @SuppressWarnings("UnusedException") // The cause quotes the line, which may hold a secret.
  static Setting parse(Source source, String text) {
    try {
      LoaderOptions options = new LoaderOptions();
      options.setMergeOnCompose(true);
      Node root = new Yaml(options).compose(new StringReader(text));
      return new Setting(source, "a site file", null, root);
    } catch (MarkedYAMLException e) {
      Setting place = new Setting(source, "", e.getProblemMark(), null);
      Matcher space = ODD_SPACE.matcher(text);
      if (space.find()) {
        throw new IllegalArgumentException(
            "%s, line %s: not YAML: it has a no-break or full-width space; type a plain one"
                .formatted(source.file(), text.substring(0, space.end()).lines().count()));
      }
      boolean braces = text.lines().skip(place.line - 1L).limit(1).anyMatch(Setting::hasBare);
      // An unquoted password that starts with * or ! is taken for an alias or a tag, and quoted.
      String problem =
          Printable.of(String.valueOf(e.getProblem()))
              .replaceFirst(
                  "(undefined alias|tag handle|tag is not allowed).*",
                  "$1. Put quotes around a value that starts with * or !");
      throw place.error(
          "not YAML: "
              + problem
              + (braces ? ". Put quotes around a value that has ${...} or {...}" : ""));
    } catch (YAMLException | NumberFormatException | ClassCastException e) {
      throw new IllegalArgumentException(source.file() + ": not YAML: " + e.getMessage());
    }
  }

  private static boolean hasBare(String line) {
    return line.replaceAll("\"[^\"]*\"|'[^']*'", "").matches(".*(\\$\\{|\\{\\w+}).*");
  }

  IllegalArgumentException error(String message) {
    return new IllegalArgumentException(source.file() + ", line " + line + ": " + message);
  }

  /** Returns the key that this is the value of. */
  String key() {
    return key;
  }

  boolean isGiven() {
    return node != null;
  }

  /** Returns the keys that are given, having refused any that is not {@code known}. */
  Keys keys(String... known) {
    return keys(List.of(known));
  }

  Keys keys(List<String> known) {
    Map<String, Setting> found = pairs("the keys " + String.join(", ", known));
    for (Setting value : found.values()) {
      if (!known.contains(value.key)) {
        throw unknown(value, known, "It has " + String.join(", ", known));
      }
    }
    return new Keys(this, found);
  }

  /** Returns the error for a key that this one does not have. */
  IllegalArgumentException unknown(Setting value, List<String> known, String advice) {
    if (value.key.matches("(?s)[\\w.-]+[:=].*")) {
      return value.error("put a colon and a space after each key");
    }
    Optional<String> nearest = Nearest.of(value.key, known);
    // Within { }, what follows a comma in a password is read as a key with no value.
    if (!value.key.matches("[\\p{L}\\p{N} ._-]{1,64}")
        || (value.node == null && nearest.isEmpty())) {
      return value.error(
          key + " has no such key; put quotes around a value that has a comma. " + advice);
    }
    return value.error(
        key + " has no key " + value.key + nearest.map(Nearest::ask).orElse(".") + " " + advice);
  }

  /** Returns the values by their keys, whichever those are; {@code form} says what is wanted. */
  Map<String, Setting> pairs(String form) {
    Map<String, Setting> found = new LinkedHashMap<>();
    if (node == null) {
      return found;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw error(key + " takes " + form);
    }
    for (NodeTuple pair : mapping.getValue()) {
      String name =
          pair.getKeyNode() instanceof ScalarNode text ? Printable.of(text.getValue()) : "?";
      Setting value =
          new Setting(source, name, pair.getKeyNode().getStartMark(), pair.getValueNode());
      if (found.put(name, value) != null) {
        throw value.error(name + " is given twice");
      }
    }
    return found;
  }

  /** Returns the elements, or this alone if it is not a list. */
  List<Setting> oneOrMore(String each) {
    List<Setting> elements = node instanceof SequenceNode ? list(each) : List.of(this);
    if (elements.isEmpty()) {
      throw error(key + " needs at least one value");
    }
    return elements;
  }

  /** Returns the elements, which errors call {@code each}. */
  List<Setting> list(String each) {
    if (node == null) {
      return List.of();
    }
    if (!(node instanceof SequenceNode sequence)) {
      throw error(key + " takes a list: start each entry with \"- \"");
    }
    List<Setting> elements = new ArrayList<>();
    sequence
        .getValue()
        .forEach(it -> elements.add(new Setting(source, each, it.getStartMark(), it)));
    return elements;
  }

  /** Returns the text as the file has it. */
  String written() {
    if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
      throw error(
          key
              + " takes one value"
              + (node instanceof MappingNode ? "; put quotes around one that has { }" : ""));
    } else if (scalar.getValue().contains("\uFFFD")) {
      throw error("this line is not in UTF-8; save the file as UTF-8");
    }
    return scalar.getValue().strip();
  }

  /** Returns the text, with each <code>${NAME}</code> taken from the environment. */
  String text() {
    String text =
        VARIABLE
            .matcher(written())
            .replaceAll(
                it ->
                    Matcher.quoteReplacement(
                        it.group(1).isEmpty() ? variable(it.group(2)) : it.group().substring(1)));
    if (text.isBlank()) {
      throw error(key + " is empty, since its environment variable is");
    }
    return text;
  }

  private String variable(@Nullable String name) {
    if (name == null) {
      throw error("write a variable as ${NAME}, or $${ for the characters ${");
    }
    return source
        .environment()
        .apply(name)
        .orElseThrow(() -> error("the environment variable " + name + " is not set"));
  }

  /** Returns the text, which must match. The error does not quote it, since it may be secret. */
  String matching(String pattern, String description) {
    String text = text();
    if (!text.matches(pattern)) {
      throw error(key + " is " + description);
    }
    return text;
  }

  int number(int least, int most) {
    String description = "a number from " + least + " to " + most;
    int number = Integer.parseInt(matching("\\d{1,9}", description));
    if (number < least || number > most) {
      throw error(key + " is " + description);
    }
    return number;
  }

  /** Returns the text, which is one of {@code words}. */
  String oneOf(List<String> words) {
    String text = text();
    if (!words.contains(text)) {
      throw error(key + " is one of " + String.join(", ", words) + Nearest.hint(text, words));
    }
    return text;
  }

  /** Returns the choice whose word the text is. */
  <T> T oneOf(T[] choices, Function<T, String> word) {
    List<String> words = Stream.of(choices).map(word).toList();
    return choices[words.indexOf(oneOf(words))];
  }

  boolean isTrue() {
    return matching(SWITCH, "true or false").matches("(?i)true|yes|on");
  }

  /** Returns a name, which can be a segment of a URL's path. */
  String name() {
    return Normalizer.normalize(
        matching(
            "[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M} ._-]{0,63}",
            "up to 64 letters, digits, spaces, dots, hyphens and underscores"),
        Normalizer.Form.NFC);
  }

  /** Returns a size in octets. */
  long size() {
    String text = matching("(?i)[1-9]\\d{0,5} ?[kmg]b", "a size such as 500kB, 100MB or 2GB");
    int power = "kmg".indexOf(Character.toLowerCase(text.charAt(text.length() - 2))) + 1;
    return Long.parseLong(text.replaceAll("\\D", "") + "000".repeat(power));
  }

  Duration duration() {
    return as(Durations::parse);
  }

  /** Returns a path, taken from the file's folder. */
  Path path() {
    return as(text -> source.folder().resolve(text).normalize());
  }

  /** Returns the text as {@code parser} reads it. Its errors gain the line, and lose any secret. */
  @SuppressWarnings("UnusedException") // Its message is all that it has to say.
  <T> T as(Function<String, T> parser) {
    String text = text();
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      for (MatchResult it : VARIABLE.matcher(written()).results().toList()) {
        String value = it.group(1).isEmpty() ? variable(it.group(2)) : "";
        message = value.length() < SHORTEST_SECRET ? message : message.replace(value, it.group());
      }
      throw error(Printable.of(message));
    }
  }

  /** Returns the text, which {@code check} does not refuse. */
  String checked(Consumer<String> check) {
    return as(
        text -> {
          check.accept(text);
          return text;
        });
  }
}
