package org.nifuda.app.command;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.tagformat.Label;

/** The rows of {@code decode --explain}. */
final class Explanation {
  static final Columns COLUMNS =
      Columns.of("offset octets meaning", "status offset octets meaning");

  private static final int OCTETS_A_LINE = 8;
  private static final HexFormat SPACED = HexFormat.ofDelimiter(" ").withUpperCase();

  private final List<Row> rows = new ArrayList<>();
  private final String status;
  private final boolean table;

  Explanation(String status, boolean table) {
    this.status = status;
    this.table = table;
  }

  /** Adds a label of the area that lies at {@code start}. A table folds a long one. */
  void add(Label label, int start) {
    int offset = start + label.offset();
    if (!table) {
      rows.add(row(offset, label.octets().toString()).with("meaning", label.meaning()));
      return;
    }
    byte[] octets = label.octets().toByteArray();
    for (int at = 0; at < octets.length; at += OCTETS_A_LINE) {
      String line = SPACED.formatHex(octets, at, Math.min(at + OCTETS_A_LINE, octets.length));
      rows.add(row(offset + at, line).with("meaning", at == 0 ? label.meaning() : "(continued)"));
    }
  }

  List<Row> rows() {
    return rows;
  }

  private Row row(int offset, String octets) {
    return Rows.status(status).with("offset", offset).with("octets", octets);
  }
}
