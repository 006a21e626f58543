package org.nifuda.app.sheets;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nifuda.commissioning.ListException;

/** Finds the columns of the ucode and the item's name, and stops where it would have to guess. */
final class LayoutFinder {
  /** How many rows are looked at. */
  static final int ROWS = 100;

  /** Given as the ucode's column, says that there is none. */
  static final String NONE = "none";

  static final String OR_NONE = "--ucode-column " + NONE + " if the list has no ucodes";

  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final Cells header;
  private final List<Cells> items;
  private final int width;

  private LayoutFinder(Cells header, List<Cells> items) {
    this.header = header;
    this.items = items;
    width =
        items.stream().mapToInt(row -> row.texts().size()).reduce(header.texts().size(), Math::max);
  }

  static Layout find(List<Cells> top, ListFile.Options options) {
    if (top.isEmpty()) {
      throw Problems.refuse("the list is empty");
    }
    HeaderFinder.Start start = new HeaderFinder(top, options).find();
    LayoutFinder finder =
        new LayoutFinder(
            start.header(), top.stream().filter(row -> row.line() >= start.firstLine()).toList());
    String given = options.ucodeColumn();
    int ucode;
    if (given == null) {
      ucode = finder.ucodeColumn();
    } else {
      ucode = given.equalsIgnoreCase(NONE) ? -1 : finder.column(given, "--ucode-column");
    }
    String named = options.itemColumn();
    int item = named == null ? finder.itemColumn(ucode) : finder.column(named, "--item-column");
    if (item >= 0 && item == ucode) {
      throw Problems.refuse("--item-column names the column of the ucodes");
    }
    return new Layout(start, ucode, item, given == null && ucode < 0);
  }

  private int ucodeColumn() {
    List<Integer> found = columns(at -> Headings.isUcode(header.get(at)));
    if (found.isEmpty()) {
      found =
          columns(at -> Headings.mentionsUcode(header.get(at)) && look(at) != UcodeCell.Look.OTHER);
    }
    if (found.isEmpty()) {
      return ucodeColumnByContent();
    } else if (found.size() > 1) {
      throw ambiguous(found);
    }
    return found.get(0);
  }

  private int ucodeColumnByContent() {
    List<Integer> found = columns(at -> look(at).compareTo(UcodeCell.Look.DAMAGED) >= 0);
    if (found.isEmpty()) {
      List<Integer> faint = columns(this::mayBeStumps);
      if (faint.isEmpty()) {
        return columns(at -> Headings.mentionsUcode(header.get(at))).stream()
            .findFirst()
            .orElse(-1);
      }
      throw Problems.refuse(
          describe(faint)
              + " may hold ucodes that have lost digits; format it as Text and enter"
              + " them again from their source, or give "
              + OR_NONE);
    }
    int column = found.get(0);
    if (found.size() > 1
        || Headings.isOtherIdentifier(header.get(column))
        || cells(column).allMatch(UUID_FORM.asMatchPredicate())) {
      throw ambiguous(found);
    }
    return column;
  }

  /** A ucode of many leading zeros is left as a short number, which only its setting betrays. */
  private boolean mayBeStumps(int column) {
    String heading = header.get(column);
    if (cells(column).findAny().isEmpty()) {
      return false;
    }
    boolean alone = header.isEmpty() && items.stream().allMatch(row -> row.filled() == 1);
    if (Headings.mentionsUcode(heading)
        || (alone && cells(column).allMatch(cell -> cell.matches("\\d[\\p{XDigit}.,+]*")))) {
      return true;
    }
    return look(column) == UcodeCell.Look.FAINT && !Headings.isOtherIdentifier(heading);
  }

  private ListException ambiguous(List<Integer> columns) {
    return Problems.refuse(
        describe(columns)
            + " may hold the ucodes; say which does, as in --ucode-column "
            + Cells.letter(columns.get(0))
            + ", or give "
            + OR_NONE);
  }

  private int itemColumn(int ucode) {
    int headed = Headings.itemColumn(header.texts());
    if (headed >= 0 && headed != ucode) {
      return headed;
    }
    List<Integer> others = columns(at -> at != ucode && cells(at).findAny().isPresent());
    return others.isEmpty() ? -1 : others.get(0);
  }

  private int column(String name, String option) {
    String key = Headings.key(name);
    List<Integer> headed =
        columns(at -> !key.isEmpty() && Headings.key(header.get(at)).equals(key));
    if (headed.size() > 1) {
      throw Problems.refuse(option + " could mean " + describe(headed) + "; give its letter");
    } else if (headed.size() == 1) {
      return headed.get(0);
    }
    int column =
        key.matches("\\d{1,3}")
            ? Integer.parseInt(key) - 1
            : key.matches("[a-z]{1,2}") ? Cells.column(key) : -1;
    if (column < 0 || column >= width) {
      throw Problems.refuse(
          "there is no column "
              + Problems.quote(name)
              + "; give "
              + option
              + " one of: "
              + describe(columns(at -> true)));
    }
    return column;
  }

  private UcodeCell.Look look(int column) {
    return cells(column)
        .map(UcodeCell::look)
        .max(Comparator.naturalOrder())
        .orElse(UcodeCell.Look.OTHER);
  }

  private Stream<String> cells(int column) {
    return items.stream().map(row -> row.get(column)).filter(cell -> !cell.isEmpty());
  }

  private List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, width).filter(test).boxed().toList();
  }

  private String describe(List<Integer> columns) {
    return columns.stream()
        .map(
            at ->
                Cells.letter(at)
                    + (header.get(at).isEmpty() ? "" : " (" + Problems.quote(header.get(at)) + ")"))
        .collect(Collectors.joining(" or ", "column ", ""));
  }
}
