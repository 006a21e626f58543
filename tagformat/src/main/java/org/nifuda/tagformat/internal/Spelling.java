package org.nifuda.tagformat.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Says what a person may have meant. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 40;

  private Spelling() {}

  /** Returns the one of {@code valid}, which is not empty, that is most like {@code name}. */
  public static String nearest(String name, Collection<String> valid) {
    String shown = shorten(name);
    return valid.stream()
        .min(Comparator.comparingInt(candidate -> distance(shown, shorten(candidate))))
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
