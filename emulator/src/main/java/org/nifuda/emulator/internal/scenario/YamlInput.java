package org.nifuda.emulator.internal.scenario;

import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.internal.Spelling;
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
import org.yaml.snakeyaml.reader.ReaderException;

/** Reads YAML into {@link Value}s. It constructs no object that the document names. */
public final class YamlInput {
  /** More than a file of the greatest size has, unless aliases multiply them. */
  private static final int MOST_NODES = 1_000_000;

  private final String source;
  private int nodes;

  private YamlInput(String source) {
    this.source = source;
  }

  public static Value read(String source, String text) {
    YamlInput input = new YamlInput(source);
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    Node root;
    try {
      root = new Yaml(options).compose(new StringReader(text));
    } catch (MarkedYAMLException e) {
      String context = e.getContext() == null ? "" : e.getContext() + ", ";
      throw input
          .place(e.getProblemMark())
          .error("not YAML: " + (context + e.getProblem()).replaceAll("\\s+", " "));
    } catch (ReaderException e) {
      throw new Place(source, TextInput.lineOf(text, text.indexOf(e.getCodePoint())))
          .error("not YAML: it has the character U+%04X".formatted(e.getCodePoint()));
    } catch (YAMLException | NumberFormatException e) {
      throw new IllegalArgumentException(
          source + ": not YAML that can be read: " + e.getMessage(), e);
    }
    return root == null
        ? new Value.Mapping(new Place(source, 1), "", List.of())
        : input.convert(root, "", 0);
  }

  private Value convert(Node node, String key, int depth) {
    Place place = place(node.getStartMark());
    if (depth > Value.DEEPEST || ++nodes > MOST_NODES) {
      throw place.error("this nests too deeply, or its aliases make it too large");
    }
    if (node instanceof ScalarNode scalar) {
      return new Value.Text(place, key, scalar.getValue());
    }
    if (node instanceof SequenceNode sequence) {
      return new Value.Sequence(
          place,
          key,
          sequence.getValue().stream().map(each -> convert(each, key, depth + 1)).toList());
    }
    return new Value.Mapping(
        place,
        key,
        ((MappingNode) node).getValue().stream().map(each -> entry(each, depth + 1)).toList());
  }

  private Value.Entry entry(NodeTuple pair, int depth) {
    Value key = convert(pair.getKeyNode(), "", depth);
    boolean empty = pair.getValueNode().getTag().equals(Tag.NULL);
    return new Value.Entry(
        key.place(),
        key.text(),
        empty
            ? Optional.empty()
            : Optional.of(convert(pair.getValueNode(), Spelling.shorten(key.text()), depth)));
  }

  private Place place(@Nullable Mark mark) {
    return new Place(source, mark == null ? 1 : mark.getLine() + 1);
  }
}
