package org.nifuda.app.site;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.nifuda.tagformat.internal.Spelling;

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
                Spelling.distance(slip, plain(word)) <= Math.max(1, word.length() / 3)
                    || (slip.length() >= 4 && plain(word).contains(slip)))
        .min(Comparator.comparingInt(word -> Spelling.distance(slip, plain(word))));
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
}
