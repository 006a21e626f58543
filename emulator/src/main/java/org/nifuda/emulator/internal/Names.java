package org.nifuda.emulator.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.nifuda.tagformat.internal.Spelling;

/** Looks up what a person typed, and says what they may have meant. */
public final class Names {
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
        .formatted(kind, Spelling.shorten(name), nearest(name, valid), String.join(", ", valid));
  }

  /** Returns the one of {@code valid}, which is not empty, that is most like {@code name}. */
  public static String nearest(String name, Collection<String> valid) {
    return Spelling.shorten(Spelling.nearest(name, valid));
  }
}
