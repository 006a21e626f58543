package org.nifuda.app.sheets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a workbook's sheet. */
final class XlsxTable implements Table {
  private final XlsxBook book;
  private final Iterator<XlsxBook.Sheet> sheets;
  private @Nullable XlsxPart part;
  private int linesBefore;
  private int line;

  private XlsxTable(XlsxBook book, List<XlsxBook.Sheet> sheets) {
    this.book = book;
    this.sheets = sheets.iterator();
  }

  static Table open(Path file, @Nullable String sheet) throws IOException {
    XlsxBook book = new XlsxBook(file);
    try {
      book.load();
      return new XlsxTable(book, sheet == null ? withData(book) : List.of(named(book, sheet)));
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  private static XlsxBook.Sheet named(XlsxBook book, String name) {
    List<XlsxBook.Sheet> all = book.sheets();
    int number = name.matches("\\d{1,4}") ? Integer.parseInt(name) : 0;
    return all.stream()
        .filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .or(
            () ->
                number >= 1 && number <= all.size()
                    ? Optional.of(all.get(number - 1))
                    : Optional.empty())
        .orElseThrow(
            () ->
                Problems.refuse(
                    "there is no sheet "
                        + Problems.quote(name)
                        + "; give --sheet one of "
                        + names(all)));
  }

  private static List<XlsxBook.Sheet> withData(XlsxBook book) throws IOException {
    List<XlsxBook.Sheet> found = new ArrayList<>();
    for (XlsxBook.Sheet sheet : book.sheets()) {
      if (!sheet.hidden() && hasData(book, sheet)) {
        found.add(sheet);
      }
    }
    // A long export of our own goes on from sheet to sheet.
    if (found.size() > 1
        && !IntStream.range(0, found.size())
            .allMatch(i -> found.get(i).name().equals(XlsxSink.sheetName(i)))) {
      throw Problems.refuse("several sheets have data; give --sheet one of " + names(found));
    }
    return found;
  }

  private static boolean hasData(XlsxBook book, XlsxBook.Sheet sheet) throws IOException {
    try (XlsxPart part = book.open(sheet.part())) {
      while (part.nextWithin(0)) {
        if (part.name().equals("v") || part.name().equals("is")) {
          return true;
        }
      }
      return false;
    }
  }

  private static String names(List<XlsxBook.Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> Problems.quote(sheet.name()))
        .collect(Collectors.joining(", "));
  }

  @Override
  public @Nullable Cells next() throws IOException {
    while (part != null || sheets.hasNext()) {
      if (part == null) {
        part = book.open(sheets.next().part());
        linesBefore = line;
      } else if (part.find("row")) {
        Cells cells = row(part);
        if (!cells.isEmpty()) {
          return cells;
        }
      } else {
        part.close();
        part = null;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private Cells row(XlsxPart xml) throws IOException {
    try {
      String number = xml.attribute("r");
      line = Math.max(line + 1, number.isEmpty() ? 0 : linesBefore + Integer.parseInt(number));
      Cells cells = new Cells(line);
      int column = -1;
      for (int outer = xml.depth(); xml.nextWithin(outer); ) {
        if (xml.name().equals("c")) {
          int given = Cells.column(xml.attribute("r"));
          column = given < 0 ? column + 1 : given;
          cell(xml, cells, column);
        }
      }
      return cells;
    } catch (NumberFormatException e) {
      throw XlsxPart.damaged(e);
    }
  }

  private void cell(XlsxPart xml, Cells cells, int column) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    boolean formula = false;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      switch (xml.name()) {
        case "v" -> value = xml.text();
        case "is" -> value = xml.richText();
        default -> formula |= xml.name().equals("f");
      }
    }
    if (value.isEmpty()) {
      if (formula && !type.equals("str")) {
        throw Problems.refuse(
            line,
            "the formula in column "
                + Cells.letter(column)
                + " was never calculated; open the workbook in a spreadsheet and save it");
      }
      return;
    }
    switch (type) {
      case "s" ->
          cells.set(
              column, CsvText.withoutApostrophe(book.string(Integer.parseInt(value.strip()))));
      case "b" -> cells.set(column, value.equals("0") || value.equals("false") ? "FALSE" : "TRUE");
      case "", "n" ->
          cells.setNumber(column, book.show(value, style.isEmpty() ? 0 : Integer.parseInt(style)));
      default -> cells.set(column, CsvText.withoutApostrophe(value));
    }
  }
}
