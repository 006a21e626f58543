package org.nifuda.bleformat.gatt.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.tagformat.internal.Spelling;

/** The definitions, which are read from their files when one is first asked for. */
public final class Catalog {
  private static final List<String> SUBJECTS =
      List.of(
          "alerts",
          "blood-pressure",
          "body",
          "cycling",
          "device",
          "electricity",
          "environment",
          "fitness",
          "glucose",
          "light",
          "location",
          "time",
          "user");
  private static final Pattern HEADING = Pattern.compile("(\\p{XDigit}{4}) (3\\.\\d+) (.+)");
  private static final Pattern SHORT_UUID =
      Pattern.compile("(?:0x)?(?:0000)?(\\p{XDigit}{4})(?:00001000800000805f9b34fb)?");
  private static final int LONGEST_NAME = 200;
  private static final Catalog ALL = new Catalog();

  private final Map<Integer, Definition> byUuid = new HashMap<>();
  private final Map<String, Definition> byName = new TreeMap<>();
  private final Map<String, List<Line>> lines = new HashMap<>();

  private Catalog() {
    SUBJECTS.stream().flatMap(subject -> Line.parse(file(subject)).stream()).forEach(this::add);
    // The name under which 3.244 is registered.
    byName.put("weightmeasurement", Objects.requireNonNull(byUuid.get(0x2A9D)));
  }

  private static String file(String subject) {
    try (InputStream in = Catalog.class.getResourceAsStream(subject + ".txt")) {
      return new String(Objects.requireNonNull(in, subject).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(Line entry) {
    Matcher heading = HEADING.matcher(entry.text());
    String name = heading.matches() ? heading.group(3) : entry.rest();
    if (lines.put(name, entry.under()) != null) {
      throw new IllegalStateException(name + " is defined twice");
    } else if (heading.matches()) {
      Definition definition =
          new Definition(
              Integer.parseInt(heading.group(1), 16),
              heading.group(2),
              name,
              variant -> new Notation(variant).layout(entry.under()));
      byUuid.put(definition.uuid(), definition);
      byName.put(Words.key(name), definition);
    }
  }

  /** Returns the lines of a characteristic or a shared part. */
  static List<Line> linesOf(String name) {
    return Objects.requireNonNull(ALL.lines.get(name), name);
  }

  /** Returns all, by their sections. */
  public static List<Definition> all() {
    return ALL.byUuid.values().stream()
        .sorted(Comparator.comparingInt(it -> Integer.parseInt(it.section().substring(2))))
        .toList();
  }

  public static Optional<Definition> of(int uuid) {
    return Optional.ofNullable(ALL.byUuid.get(uuid));
  }

  public static Optional<Definition> find(String uuidOrName) {
    String key = key(uuidOrName);
    return uuid(key).flatMap(Catalog::of).or(() -> Optional.ofNullable(ALL.byName.get(key)));
  }

  /** Returns whether the text is the name or UUID of the Valid Range descriptor. */
  public static boolean isValidRange(String uuidOrName) {
    String key = key(uuidOrName);
    return key.equals("validrange") || uuid(key).equals(Optional.of(Definition.VALID_RANGE));
  }

  /** Returns those whose name has {@code text} in it, and the one whose UUID or section it is. */
  public static List<Definition> search(String text) {
    Optional<Definition> exact =
        find(text).or(() -> all().stream().filter(it -> it.section().equals(text)).findFirst());
    return all().stream()
        .filter(it -> Words.key(it.name()).contains(key(text)) || exact.equals(Optional.of(it)))
        .toList();
  }

  /** Says that there is none such, and which is nearest. */
  public static String unknown(String uuidOrName) {
    String key = key(uuidOrName);
    Optional<Integer> uuid = uuid(key);
    if (isValidRange(uuidOrName)) {
      return "Valid Range is a descriptor, and has the format of the characteristic that it"
          + " describes";
    } else if (uuid.isPresent()) {
      return "the supplement has no characteristic with the UUID "
          + Words.hex(uuid.get(), 16)
          + whose(uuid.get());
    } else if (key.matches("\\p{XDigit}{32}")) {
      return "the UUID "
          + Spelling.shorten(uuidOrName)
          + " is a maker's own, and not in the supplement";
    } else if (key.matches("(0x)?\\p{XDigit}*\\d\\p{XDigit}*")) {
      return "'%s' is no UUID, which has 4 or 32 hex digits, such as 2A6E"
          .formatted(Spelling.shorten(uuidOrName));
    }
    String near =
        ALL.byName.keySet().stream()
            .filter(name -> key.length() > 2 && name.contains(key))
            .min(
                Comparator.comparing((String name) -> !name.endsWith("measurement"))
                    .thenComparingInt(String::length))
            .orElseGet(() -> Spelling.nearest(key, ALL.byName.keySet()));
    return "no characteristic is called '%s'; the nearest is %s"
        .formatted(Spelling.shorten(uuidOrName), ALL.byName.get(near));
  }

  /** A UUID that was copied from a packet has its octets the other way round. */
  private static String whose(int uuid) {
    return switch (uuid >> 8) {
      case 0x18 -> ", which is a service's";
      case 0x29 -> ", which is a descriptor's";
      default ->
          of(Character.reverseBytes((char) uuid))
              .map(swapped -> "; with its octets swapped it is " + swapped)
              .orElse("; the Core Specification and the services define others");
    };
  }

  private static String key(String text) {
    return Words.key(text.substring(0, Math.min(text.length(), LONGEST_NAME)))
        .replaceFirst("^orgbluetoothcharacteristic", "");
  }

  private static Optional<Integer> uuid(String key) {
    Matcher found = SHORT_UUID.matcher(key);
    return found.matches() ? Optional.of(Integer.parseInt(found.group(1), 16)) : Optional.empty();
  }
}
