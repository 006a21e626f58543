package org.nifuda.emulator.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks up what a person typed, and says what they may have meant. */
public final class Names {
  private static final int LONGEST_QUOTE = 40;

  private Names() {}

  /** Returns the value of {@code name}, whatever its case and with either hyphen or underscore. */
  public static <T> T choose(String kind, String name, Map<String, T> choices) {
    return find(name, choices)
        .orElseThrow(() -> new IllegalArgumentException(unknown(kind, name, choices.keySet())));
  }

  /** As {@link #choose}, but returns nothing for an unknown name. */
  public static <T> Optional<T> find(String name, Map<String, T> choices) {
    return Optional.ofNullable(
        choices.get(name.strip().toLowerCase(Locale.ROOT).replace('_', '-')));
  }

  /** Returns constants by the names that they print, in their order. */
  public static <T> Map<String, T> of(T[] constants) {
    Map<String, T> named = new LinkedHashMap<>();
    for (T constant : constants) {
      named.put(String.valueOf(constant), constant);
    }
    return named;
  }

  /** Says that {@code name} is none of {@code valid}, and which of them is nearest. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    return "unknown %s '%s'; the nearest is '%s' (valid: %s)"
        .formatted(kind, shorten(name), nearest(name, valid), String.join(", ", valid));
  }

  /** Returns the one of {@code valid}, which is not empty, that is most like {@code name}. */
  public static String nearest(String name, Collection<String> valid) {
    String shown = shorten(name);
    return valid.stream()
        .map(Names::shorten)
        .min(Comparator.comparingInt(candidate -> distance(shown, candidate)))
        .orElseThrow();
  }

  /** Returns enough of {@code text} to recognise it in a one-line message. */
  public static String shorten(String text) {
    String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return head.replaceAll("\\p{Cntrl}", " ");
  }

  /** Levenshtein distance, without regard to case. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < other.length(); j++) {
        int replaced = diagonal + (one.regionMatches(true, i, other, j, 1) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[other.length()];
  }
}
