package org.nifuda.bleformat.gatt.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes a layout of a definition's lines. {@code notation.txt}, beside them, explains them. */
record Notation(boolean variant) {
  Part layout(List<Line> all) {
    List<Line> lines = chosen(all);
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (line.first().equals("flags")) {
        Part body = layout(lines.subList(i + 1, lines.size()));
        parts.add(new Flags(Integer.parseInt(line.rest()), members(line.under()), body));
        break;
      }
      parts.add(
          line.text().equals("else")
              ? new Branch(condition(lines.get(i - 1).rest(), false), layout(line.under()))
              : part(line));
    }
    return parts.size() == 1 ? parts.get(0) : new Block(List.copyOf(parts));
  }

  /** In the variant, what is under {@code variant} takes the place of the line before it. */
  private List<Line> chosen(List<Line> lines) {
    List<Line> chosen = new ArrayList<>();
    for (Line line : lines) {
      if (!line.text().equals("variant")) {
        chosen.add(line);
      } else if (variant) {
        chosen.remove(chosen.size() - 1);
        chosen.addAll(line.under());
      }
    }
    return chosen;
  }

  private Part part(Line line) {
    return switch (line.first()) {
      case "if" -> new Branch(condition(line.rest(), true), layout(line.under()));
      case "optional" -> new Branch(new Branch.More(), layout(line.under()));
      case "use" -> layout(Catalog.linesOf(line.rest()));
      case "records" -> new Records(layout(line.under()));
      case "crc" -> new E2eCrc(line.rest());
      case "bits" -> {
        String[] words = line.rest().split(" ", 2);
        yield new BitField(words[1], Integer.parseInt(words[0]), members(line.under()));
      }
      default -> slot(line, 0);
    };
  }

  private Slot slot(Line line, int memberBits) {
    return line.rest().startsWith("= ")
        ? borrowed(line.first(), line.rest().substring(2))
        : FieldNotation.slot(line.joined(), memberBits);
  }

  private Slot borrowed(String name, String from) {
    Slot one = (Slot) layout(Catalog.linesOf(from.replace("[]", "")));
    return from.endsWith("[]")
        ? new Slot(name, new Repeated((Coding) one.format()), one.unit(), null, one.note())
        : one.named(name);
  }

  private static Branch.Condition condition(String text, boolean value) {
    String[] sides = text.split("=", 2);
    return sides.length == 2
        ? new Branch.Holds(sides[0], Set.of(sides[1].split(",", -1)), value)
        : new Branch.Bit(Integer.parseInt(text.replace("!", "")), text.startsWith("!") != value);
  }

  private List<Member> members(List<Line> lines) {
    List<Member> members = new ArrayList<>();
    for (Line line : lines) {
      if (line.first().equals("use")) {
        members.addAll(members(Catalog.linesOf(line.rest())));
      } else {
        String[] ends = line.first().split("-", 2);
        int low = Integer.parseInt(ends[0]);
        int bits = Integer.parseInt(ends[ends.length - 1]) - low + 1;
        members.add(Member.of(slot(new Line(line.rest(), line.under()), bits), low, bits));
      }
    }
    return List.copyOf(members);
  }
}
