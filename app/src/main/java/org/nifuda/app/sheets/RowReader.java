package org.nifuda.app.sheets;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops a parser that would gather a row of any length. */
final class RowReader extends FilterReader {
  // Room for escapes, empty cells and the parser's reading ahead.
  private static final int MOST = 4 * Cells.MAX_ROW;

  private int rows;
  private int read;

  RowReader(Reader in) {
    super(in);
  }

  /** Notes that a row was read, and returns its number. */
  int endRow() {
    read = 0;
    return ++rows;
  }

  /** Returns the number of the row that is being read. */
  int row() {
    return rows + 1;
  }

  @Override
  public int read(char[] into, int at, int length) throws IOException {
    int count = super.read(into, at, length);
    read += count;
    if (read > MOST) {
      throw Cells.tooLong(row());
    }
    return count;
  }
}
