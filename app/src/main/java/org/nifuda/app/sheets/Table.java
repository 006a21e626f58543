package org.nifuda.app.sheets;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file, before any meaning is given to them. */
interface Table extends Closeable {
  /** Returns the next row that is not empty, or null at the end. */
  @Nullable Cells next() throws IOException;

  /** Returns the next rows, at most {@code count}. */
  default List<Cells> take(int count) throws IOException {
    List<Cells> rows = new ArrayList<>();
    Cells row;
    while (rows.size() < count && (row = next()) != null) {
      rows.add(row);
    }
    return rows;
  }
}
