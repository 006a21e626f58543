package org.nifuda.app.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Item;
import org.nifuda.commissioning.ListRow;
import org.nifuda.tagformat.Ucode;

/** What each column of a list means. It turns cells into items. */
final class Layout {
  private final HeaderFinder.Start start;
  private final int ucodeColumn;
  private final int itemColumn;
  private final List<String> names = new ArrayList<>();
  private final BitSet watched = new BitSet();

  /**
   * A column is -1 if there is none.
   *
   * @param watch whether ucodes may yet turn up, below the rows that the layout was told by
   */
  Layout(HeaderFinder.Start start, int ucodeColumn, int itemColumn, boolean watch) {
    this.start = start;
    this.ucodeColumn = ucodeColumn;
    this.itemColumn = itemColumn;
    Set<String> taken = new HashSet<>();
    for (int column = 0; column < Cells.MAX_COLUMNS; column++) {
      String heading = start.header().get(column);
      names.add(Headings.distinct(heading.isEmpty() ? unnamed(column) : heading, taken));
      watched.set(column, watch && !Headings.isOtherIdentifier(heading));
    }
  }

  static String unnamed(int column) {
    return "column " + Cells.letter(column);
  }

  /** Returns null for a row that is no item, or is at fault. */
  @Nullable ListRow read(Cells cells, Problems problems) {
    String cell = cells.get(ucodeColumn);
    if (cells.line() < start.firstLine()) {
      if (UcodeCell.look(cell).compareTo(UcodeCell.Look.DAMAGED) >= 0) {
        problems.add(
            cells.line(), "a ucode stands above the headings; move it below them, or delete it");
      }
      return null;
    } else if (cells.texts().equals(start.header().texts())) {
      // Lists that were joined repeat their header.
      return null;
    } else if (cell.isEmpty()
        && (Headings.isNoName(cells.get(itemColumn)) || Headings.isNoName(cells.get(0)))) {
      problems.add(
          cells.line(),
          "this looks like headings or a total, and would get a tag; delete the row, or rename the"
              + " item");
      return null;
    }
    try {
      Ucode ucode = cell.isEmpty() ? null : UcodeCell.parse(cell, cells.isNumber(ucodeColumn));
      return new ListRow(cells.line(), ucode, new Item(cells.get(itemColumn), fields(cells)));
    } catch (IllegalArgumentException e) {
      problems.add(cells.line(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private Map<String, String> fields(Cells cells) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (int column = 0; column < cells.texts().size(); column++) {
      String cell = cells.get(column);
      if (watched.get(column) && UcodeCell.look(cell).compareTo(UcodeCell.Look.DAMAGED) >= 0) {
        watched.clear(column);
        throw new IllegalArgumentException(
            Problems.quote(cell)
                + " looks like a ucode, though the first rows have none; give --ucode-column "
                + Cells.letter(column)
                + ", or "
                + LayoutFinder.OR_NONE);
      } else if (column != ucodeColumn) {
        fields.put(names.get(column), cell);
      }
    }
    return fields;
  }
}
