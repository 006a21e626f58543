package org.nifuda.tagformat.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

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

  /** Counts the letters to add, drop, change or swap, whatever their case. */
  public static int distance(String one, String other) {
    String a = one.toLowerCase(Locale.ROOT);
    String b = other.toLowerCase(Locale.ROOT);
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
