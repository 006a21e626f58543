package org.nifuda.app.site;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a slip was meant to be. */
final class Nearest {
  private static final int LONGEST = 100;

  private Nearest() {}

  /** Returns the nearest word, if any is near: a third of its letters may be wrong. */
  static Optional<String> of(String text, Collection<String> words) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String slip = plain(text);
    return words.stream()
        .filter(
            word ->
                distance(slip, plain(word)) <= Math.max(1, word.length() / 3)
                    || (slip.length() >= 4 && plain(word).contains(slip)))
        .min(Comparator.comparingInt(word -> distance(slip, plain(word))));
  }

  /** Returns the question to end an error with, or nothing. */
  static String hint(String text, Collection<String> words) {
    return of(text, words).map(Nearest::ask).orElse("");
  }

  static String ask(String word) {
    return "; did you mean " + word + "?";
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ _-]", "");
  }

  /** Counts the letters to add, drop, change or swap. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
