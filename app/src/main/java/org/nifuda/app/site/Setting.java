package org.nifuda.app.site;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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
  private static final Pattern VARIABLE = Pattern.compile("\\$(\\$?)\\{(?:(\\w+)})?");

  private final Source source;
  private final String key;
  private final int line;
  private final @Nullable Node node;

  /** A file's name, and the environment that its values may draw on. */
  record Source(String name, Function<String, Optional<String>> environment) {}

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
      boolean variable = text.lines().skip(place.line - 1L).limit(1).anyMatch(Setting::hasBare);
      throw place.error(
          "not YAML: "
              + String.valueOf(e.getProblem()).replaceAll("\\s+", " ")
              + (variable ? ". Put quotes around a value that has ${...}" : ""));
    } catch (YAMLException | NumberFormatException | ClassCastException e) {
      throw new IllegalArgumentException(source.name() + ": not YAML: " + e.getMessage());
    }
  }

  private static boolean hasBare(String line) {
    return line.replaceAll("\"[^\"]*\"|'[^']*'", "").contains("${");
  }

  IllegalArgumentException error(String message) {
    return new IllegalArgumentException(source.name() + ", line " + line + ": " + message);
  }

  /** Returns the keys that are given, having refused any that is not {@code known}. */
  Map<String, Setting> keys(List<String> known, List<String> planned) {
    Map<String, Setting> found = new LinkedHashMap<>();
    if (node == null) {
      return found;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw error(key + " takes the keys " + String.join(", ", known));
    }
    for (NodeTuple pair : mapping.getValue()) {
      String name = pair.getKeyNode() instanceof ScalarNode text ? text.getValue() : "?";
      Setting value =
          new Setting(source, name, pair.getKeyNode().getStartMark(), pair.getValueNode());
      if (planned.contains(name)) {
        throw value.error(name + " is not in this release; leave it out");
      } else if (!known.contains(name)) {
        throw value.error(key + " has no key " + name + "; it has " + String.join(", ", known));
      } else if (found.put(name, value) != null) {
        throw value.error(name + " is given twice");
      }
    }
    return found;
  }

  /** Returns the value of a key that this one must have. */
  Setting require(Map<String, Setting> keys, String name) {
    return Optional.ofNullable(keys.get(name)).orElseThrow(() -> error(key + " needs " + name));
  }

  /** Returns the elements, which errors call {@code each}. */
  List<Setting> list(String each) {
    if (!(node instanceof SequenceNode sequence)) {
      throw error(key + " takes a list: start each entry with \"- \"");
    }
    List<Setting> elements = new ArrayList<>();
    sequence
        .getValue()
        .forEach(it -> elements.add(new Setting(source, each, it.getStartMark(), it)));
    return elements;
  }

  /** Returns the text, with each <code>${NAME}</code> taken from the environment. */
  String text() {
    if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
      throw error(key + " takes one value");
    } else if (scalar.getValue().contains("\uFFFD")) {
      throw error("this line is not in UTF-8; save the file as UTF-8");
    }
    return VARIABLE
        .matcher(scalar.getValue().strip())
        .replaceAll(
            it ->
                Matcher.quoteReplacement(
                    it.group(1).isEmpty() ? variable(it.group(2)) : it.group().substring(1)));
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

  /** Returns the text as {@code parser} reads it. Its errors gain the line. */
  @SuppressWarnings("UnusedException") // Its message is all that it has to say.
  <T> T as(Function<String, T> parser) {
    String text = text();
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
