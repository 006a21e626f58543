package org.nifuda.bleformat.gatt.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** A line of the notation, and the lines that are indented under it. */
record Line(String text, List<Line> under) {
  /** Reads a file. {@code #} starts a comment, and {@code a: b} is b indented under a. */
  static List<Line> parse(String file) {
    Deque<String> lines =
        file.lines()
            .map(line -> line.replaceFirst("#.*", "").stripTrailing())
            .filter(line -> !line.isEmpty())
            .collect(Collectors.toCollection(ArrayDeque::new));
    return deeperThan(-1, lines);
  }

  private static List<Line> deeperThan(int indent, Deque<String> lines) {
    List<Line> found = new ArrayList<>();
    while (!lines.isEmpty() && indent(lines.getFirst()) > indent) {
      String line = lines.removeFirst();
      found.add(of(line.strip(), deeperThan(indent(line), lines)));
    }
    return found;
  }

  private static Line of(String text, List<Line> under) {
    String[] halves = text.split(": +", 2);
    return halves.length == 1
        ? new Line(text, under)
        : new Line(halves[0], List.of(of(halves[1], under)));
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }

  String first() {
    return text.split(" ", 2)[0];
  }

  /** Returns what follows the first word. */
  String rest() {
    return text.substring(first().length()).strip();
  }

  /** Returns this line and all under it, as one. */
  String joined() {
    return text + under.stream().map(line -> " " + line.joined()).collect(Collectors.joining());
  }
}
