package org.nifuda.app.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.nifuda.commissioning.ListException;

/** One row of a file. Every format's text is cleaned, and held to the limits, here. */
final class Cells {
  static final int MAX_COLUMNS = 256;
  static final int MAX_CELL = 32_767;
  static final int MAX_ROW = 100_000;

  private final int line;
  private final List<String> texts = new ArrayList<>();
  private final BitSet numbers = new BitSet();
  private int length;

  Cells(int line) {
    if (line > ListFile.MAX_ROWS) {
      throw Problems.refuse("a list has at most " + ListFile.MAX_ROWS + " rows; split it");
    }
    this.line = line;
  }

  /** Returns a spreadsheet's name for a column, counted from 0. */
  static String letter(int column) {
    return (column < 26 ? "" : letter(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** Returns the column of the letters that start {@code name}, or -1. */
  static int column(String name) {
    int number = 0;
    for (int i = 0; i < Math.min(name.length(), 4) && name.charAt(i) >= 'A'; i++) {
      number = 26 * number + (name.charAt(i) & 0x1F);
    }
    return number - 1;
  }

  static ListException tooLong(int line) {
    return Problems.refuse(
        line,
        "a cell has at most "
            + MAX_CELL
            + " characters, and a row "
            + MAX_ROW
            + "; shorten it, or close a quotation mark that was left open");
  }

  void set(int column, String raw) {
    String text = clean(raw);
    if (text.isEmpty()) {
      return;
    }
    length += text.length();
    if (text.length() > MAX_CELL || length > MAX_ROW) {
      throw tooLong(line);
    } else if (column >= MAX_COLUMNS) {
      throw Problems.refuse(
          line, "column " + letter(column) + " is past the limit of " + MAX_COLUMNS + " columns");
    }
    while (texts.size() <= column) {
      texts.add("");
    }
    texts.set(column, text);
  }

  /** Sets a cell that the file stores as a number. */
  void setNumber(int column, String shown) {
    set(column, shown);
    numbers.set(column);
  }

  int line() {
    return line;
  }

  /** Returns the cells up to the last that is filled. */
  List<String> texts() {
    return texts;
  }

  String get(int column) {
    return column >= 0 && column < texts.size() ? texts.get(column) : "";
  }

  boolean isNumber(int column) {
    return numbers.get(column);
  }

  boolean isEmpty() {
    return texts.isEmpty();
  }

  int filled() {
    return (int) texts.stream().filter(text -> !text.isEmpty()).count();
  }

  private static String clean(String raw) {
    // PostgreSQL refuses NUL. A line break in a cell is LF in xlsx, and either in CSV.
    String text = raw.replace("\0", "").replace("\r\n", "\n");
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
