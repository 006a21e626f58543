package org.nifuda.app.sheets;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where a list starts, under any title, and whether it starts with headings. */
final class HeaderFinder {
  private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
  private static final Pattern NUMBER =
      Pattern.compile("[\\p{XDigit}.,+ -]*\\d[\\p{XDigit}.,+ -]*");
  private static final int LONGEST_TITLE = 20;

  private final List<Cells> rows;
  private final ListFile.Options options;

  /**
   * The top of a list.
   *
   * @param header empty if there is none
   * @param firstLine where the items begin
   */
  record Start(Cells header, int firstLine) {
    static Start under(Cells header) {
      return new Start(header, header.line() + 1);
    }

    static Start at(Cells item) {
      return new Start(new Cells(0), item.line());
    }
  }

  HeaderFinder(List<Cells> rows, ListFile.Options options) {
    this.rows = rows;
    this.options = options;
  }

  Start find() {
    if (rows.get(0).line() == 0) {
      // The names of JSON Lines.
      return Start.under(rows.get(0));
    }
    int named = indexOf(0, this::isSureHeader);
    if (named >= 0) {
      // A title may have the word too, and the fuller header then follows it.
      int next = indexOf(named + 1, this::isSureHeader);
      boolean title =
          next >= 0 && next <= named + 3 && weight(rows.get(named)) < weight(rows.get(next));
      return onlyHeader(title ? next : named);
    }
    int first = indexOf(0, row -> ucodeAt(row) >= 0);
    return first >= 0 ? aboveUcodes(first) : aboveItems();
  }

  private Start aboveUcodes(int first) {
    int column = ucodeAt(rows.get(first));
    boolean wide = rows.get(first).filled() > 1;
    // Up from the first ucode, over rows that lack one or have a stump of one.
    int top = first;
    while (top > 0 && !isWords(rows.get(top - 1).get(column)) && known(rows.get(top - 1)) == 0) {
      top--;
    }
    if (top == 0) {
      return Start.at(rows.get(0));
    }
    Cells above = rows.get(top - 1);
    if (wide && above.filled() == 1 && known(above) == 0) {
      return Start.at(rows.get(top));
    }
    // A header further up makes this an item with a wrong ucode, which must not be passed over.
    int higher = indexOf(0, row -> known(row) > 0 && row.filled() >= above.filled());
    return Start.under(known(above) == 0 && higher >= 0 && higher < top ? rows.get(higher) : above);
  }

  private Start aboveItems() {
    boolean wide = 2 * rows.stream().filter(row -> row.filled() > 1).count() > rows.size();
    int top = wide ? indexOf(0, row -> row.filled() > 1) : 0;
    Optional<Integer> named =
        IntStream.range(0, Math.min(rows.size(), LONGEST_TITLE))
            .boxed()
            // A word that is less sure, further down, may be an item's own.
            .filter(
                i ->
                    (!wide || rows.get(i).filled() > 1)
                        && rank(rows.get(i))
                            < (i <= top + 2 ? Headings.UNRANKED : Headings.itemRank("name")))
            .min(Comparator.comparing(i -> rank(rows.get(i))));
    if (named.isPresent()) {
      return onlyHeader(named.get());
    }
    int best = -1;
    for (int i = 0; i < Math.min(rows.size(), LONGEST_TITLE); i++) {
      Cells row = rows.get(i);
      // One such word further down may be an item's own.
      boolean likely = known(row) > (i == top || (i < 3 && row.filled() == 1 && !wide) ? 0 : 1);
      if (likely && (best < 0 || known(row) > known(rows.get(best)))) {
        best = i;
      }
    }
    if (best >= 0) {
      return Start.under(rows.get(best));
    }
    Cells first = rows.get(top);
    List<Cells> rest = rows.subList(top + 1, rows.size());
    int[] numbered =
        IntStream.range(0, first.texts().size())
            .filter(
                column ->
                    !rest.isEmpty() && rest.stream().allMatch(row -> hasDigit(row.get(column))))
            .toArray();
    boolean unlike =
        Arrays.stream(numbered)
            .anyMatch(column -> !first.get(column).isEmpty() && !hasDigit(first.get(column)));
    if (unlike && wide) {
      return Start.under(first);
    } else if ((numbered.length > 0 && !unlike) || options.itemColumn() != null) {
      return Start.at(first);
    }
    String cell = first.texts().stream().filter(text -> !text.isEmpty()).findFirst().orElseThrow();
    throw Problems.refuse(
        first.line(),
        "this may be headings or an item; give --item-column "
            + Problems.quote(cell)
            + " if it is headings, or --item-column "
            + Cells.letter(first.texts().indexOf(cell))
            + " if it is an item");
  }

  /** What stands above the header is skipped, so it must not be a list with a header of its own. */
  private Start onlyHeader(int header) {
    int other = indexOf(0, row -> rank(row) < Headings.UNRANKED);
    if (other >= 0 && other < header - 1) {
      throw Problems.refuse(
          rows.get(header).line(),
          "this and row "
              + rows.get(other).line()
              + " both look like headings, and the rows between them would be lost; keep one row of"
              + " headings");
    }
    return Start.under(rows.get(header));
  }

  private static int rank(Cells row) {
    return row.texts().stream().mapToInt(Headings::itemRank).min().orElse(Headings.UNRANKED);
  }

  private boolean isSureHeader(Cells row) {
    boolean hasUcodes = !LayoutFinder.NONE.equalsIgnoreCase(options.ucodeColumn());
    return ucodeAt(row) < 0
        && row.texts().stream()
            .anyMatch(
                cell ->
                    (hasUcodes && Headings.isUcode(cell))
                        || isNamedBy(options.ucodeColumn(), cell)
                        || isNamedBy(options.itemColumn(), cell));
  }

  private static long weight(Cells row) {
    return known(row) + row.filled();
  }

  /** A letter or a number names a position, and a cell that equals it proves nothing. */
  private static boolean isNamedBy(@Nullable String option, String cell) {
    return option != null
        && !option.matches("(?i)[a-z]|\\d+|" + LayoutFinder.NONE)
        && !Headings.key(cell).isEmpty()
        && Headings.key(option).equals(Headings.key(cell));
  }

  private int indexOf(int from, Predicate<Cells> test) {
    return IntStream.range(from, rows.size())
        .filter(i -> test.test(rows.get(i)))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the column that is most like a ucode, or -1. */
  private static int ucodeAt(Cells row) {
    List<UcodeCell.Look> looks = row.texts().stream().map(UcodeCell::look).toList();
    UcodeCell.Look best = Collections.max(looks);
    return best == UcodeCell.Look.OTHER ? -1 : looks.indexOf(best);
  }

  private static long known(Cells row) {
    // In any column but the first, "no" is an answer.
    return IntStream.range(0, row.texts().size())
        .filter(at -> at == 0 || !row.get(at).equalsIgnoreCase("no"))
        .mapToObj(row::get)
        .filter(
            cell -> Headings.isKnown(cell) || (row.filled() > 1 && Headings.mentionsUcode(cell)))
        .count();
  }

  private static boolean isWords(String cell) {
    return !cell.isEmpty()
        && !NUMBER.matcher(cell.substring(0, Math.min(cell.length(), 64))).matches();
  }

  private static boolean hasDigit(String cell) {
    return DIGIT.matcher(cell).find();
  }
}
