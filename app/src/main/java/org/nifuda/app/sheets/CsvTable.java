package org.nifuda.app.sheets;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.ListException;

/** Text with commas, semicolons, tabs or bars between its cells, or with one cell a line. */
final class CsvTable implements Table {
  private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|');
  private static final Pattern DECLARED =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t]*[\\r\\n]");

  private final RowReader text;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  private CsvTable(Reader reader, char separator) throws IOException {
    text = new RowReader(reader);
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(text);
    records = parser.iterator();
  }

  static Table open(TextFile file, String start) throws IOException {
    Matcher declared = DECLARED.matcher(start);
    if (!declared.lookingAt()) {
      return new CsvTable(file.open(), separator(start));
    }
    // Excel hides this line, so it is not counted as a row.
    BufferedReader reader = file.open();
    reader.readLine();
    return new CsvTable(reader, declared.group(1).charAt(0));
  }

  @Override
  public @Nullable Cells next() throws IOException {
    try {
      while (records.hasNext()) {
        CSVRecord record = records.next();

        Cells cells = new Cells(text.endRow());
        for (int i = 0; i < record.size(); i++) {
          if (record.get(i).matches("(?s)[\\r\\n].*[,;\\t]")) {
            throw Problems.refuse(
                cells.line(),
                "a quotation mark that means \"the same\" swallows the rows after it; write the"
                    + " value out");
          }
          cells.set(i, CsvText.unguard(record.get(i)));
        }
        if (!cells.isEmpty()) {
          return cells;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw Problems.refuse(
            text.row(),
            "a cell starts with a quotation mark and does not end with one; put the whole cell in"
                + " quotation marks, and double those inside it",
            e);
      }
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private static char separator(String start) throws IOException {
    char best = SEPARATORS.get(0);
    int most = 0;
    for (char separator : SEPARATORS) {
      int score = score(sample(start, separator));
      // A tab is never part of a name, as a comma is.
      if (score > most || (score == most && score > 0 && separator == '\t')) {
        most = score;
        best = separator;
      }
    }
    return best;
  }

  private static List<Cells> sample(String start, char separator) throws IOException {
    List<Cells> rows = new ArrayList<>();
    try (Table table = new CsvTable(new StringReader(start), separator)) {
      Cells row;
      while (rows.size() < LayoutFinder.ROWS && (row = table.next()) != null) {
        rows.add(row);
      }
      return rows;
    } catch (ListException e) {
      // The wrong separator, or the cut at the sample's end. A real fault is met again.
      return rows;
    }
  }

  /** The right separator sets ucodes and headings apart, and gives most rows one width. */
  private static int score(List<Cells> rows) {
    int telling = 0;
    Map<Integer, Integer> widths = new HashMap<>();
    for (Cells row : rows) {
      if (row.texts().size() > 1) {
        widths.merge(row.texts().size(), 1, Integer::sum);
        telling += (int) row.texts().stream().filter(CsvTable::isTelling).count();
      }
    }
    int alike = widths.values().stream().max(Integer::compare).orElse(0);
    return 2 * LayoutFinder.ROWS * telling + (2 * alike > rows.size() ? alike : 0);
  }

  private static boolean isTelling(String cell) {
    return UcodeCell.look(cell) == UcodeCell.Look.UCODE || Headings.isKnown(cell);
  }
}
