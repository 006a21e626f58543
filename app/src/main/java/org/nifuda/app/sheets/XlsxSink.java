package org.nifuda.app.sheets;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A workbook of text cells, on as many sheets as its rows need. */
final class XlsxSink implements Export.Sink {
  private static final int ROWS_A_SHEET = 1 << 20;
  private static final int ROWS_A_FLUSH = 1000;
  private static final int UCODE_WIDTH = 38;
  private static final int WIDTH = 26;
  private static final String TEXT = "@";

  /** What XML cannot hold, and what would be read as the escape for it. */
  private static final Pattern ESCAPED =
      Pattern.compile("[\\x01-\\x08\\x0B-\\x1F]|_(?=x\\p{XDigit}{4})");

  private final OutputStream out;
  private final Workbook book;
  private final List<String> columns;
  private final int rowsASheet;
  private Worksheet sheet;
  private int sheets;
  private int row;
  private int styled;

  XlsxSink(OutputStream out, List<String> columns) {
    this(out, columns, ROWS_A_SHEET);
  }

  XlsxSink(OutputStream out, List<String> columns, int rowsASheet) {
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.columns = columns;
    this.rowsASheet = rowsASheet;
    book = new Workbook(this.out, "Nifuda", null);
    sheet = newSheet();
  }

  static String sheetName(int index) {
    return index == 0 ? "Nifuda" : "Nifuda, part " + (index + 1);
  }

  @Override
  public void add(List<String> cells) throws IOException {
    if (row == rowsASheet) {
      styleRows();
      sheet.finish();
      sheet = newSheet();
    }
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (!cell.isEmpty()) {
        // Inline, since shared strings would all stay in memory.
        sheet.inlineString(
            row, i, escape(columns.get(i).equals(Export.UCODE) ? UcodeCell.vouchFor(cell) : cell));
      }
    }
    if (++row % ROWS_A_FLUSH == 0) {
      styleRows();
      sheet.flush();
    }
  }

  @Override
  public void finish() throws IOException {
    styleRows();
    book.finish();
    out.flush();
  }

  /** So that a cell stays text when someone edits it. The column's style covers only new cells. */
  private void styleRows() {
    if (styled < row && !columns.isEmpty()) {
      sheet.range(styled, 0, row - 1, columns.size() - 1).style().format(TEXT).set();
      styled = row;
    }
  }

  private Worksheet newSheet() {
    Worksheet next = book.newWorksheet(sheetName(sheets++));
    next.freezePane(0, 1);
    for (int i = 0; i < columns.size(); i++) {
      next.width(i, columns.get(i).equals(Export.UCODE) ? UCODE_WIDTH : WIDTH);
      next.style(i).format(TEXT).set();
      next.inlineString(0, i, escape(columns.get(i)));
    }
    row = 1;
    styled = 0;
    return next;
  }

  private static String escape(String cell) {
    // An apostrophe that reading would take for a guard is doubled, as in CSV.
    String text = cell.startsWith("'") ? CsvText.guard(cell) : cell;
    String fitting = text.substring(0, Math.min(text.length(), Cells.MAX_CELL)).replace("\0", "");
    return ESCAPED
        .matcher(fitting)
        .replaceAll(it -> "_x" + HexFormat.of().toHexDigits(it.group().charAt(0)) + "_");
  }
}
