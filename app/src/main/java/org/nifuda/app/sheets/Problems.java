package org.nifuda.app.sheets;

import java.util.ArrayList;
import java.util.List;
import org.nifuda.commissioning.ListException;

/** Collects what is wrong with a list, so that one pass tells it all. */
final class Problems {
  private static final int QUOTED = 48;

  private final List<ListException.Problem> first = new ArrayList<>();
  private long total;

  /** Returns the refusal of a file as a whole. */
  static ListException refuse(String message) {
    return refuse(0, message);
  }

  /** Returns the refusal of a row past which nothing can be read. */
  static ListException refuse(int line, String message) {
    return new ListException(List.of(new ListException.Problem(line, message)), 1);
  }

  static ListException refuse(int line, String message, Exception cause) {
    return (ListException) refuse(line, message).initCause(cause);
  }

  /** Returns the start of a user's text, for a message. */
  static String quote(String text) {
    return text.codePointCount(0, text.length()) > QUOTED
        ? '"' + text.substring(0, text.offsetByCodePoints(0, QUOTED)) + "...\""
        : '"' + text + '"';
  }

  void add(int line, String message) {
    if (total++ < ListException.MOST) {
      first.add(new ListException.Problem(line, message));
    }
  }

  void throwIfAny() {
    if (total > 0) {
      throw new ListException(first, total);
    }
  }
}
