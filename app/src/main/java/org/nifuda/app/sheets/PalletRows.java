package org.nifuda.app.sheets;

import java.io.IOException;
import java.util.List;
import org.nifuda.app.console.ItemRows;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.reader.Tag;

/** The lines of a pallet check as rows, to print or to export. */
public final class PalletRows implements Export.Body {
  private final List<PalletCheck.Line> lines;
  private final ItemColumns columns =
      new ItemColumns(List.of("detail", "epc", "tid", "uid", "antennas", "time"));

  /** Prepares an export, in which the list's other columns follow the item's name. */
  public PalletRows(List<PalletCheck.Line> lines) {
    this.lines = List.copyOf(lines);
    lines.forEach(line -> columns.note(line.item()));
  }

  /** Returns the row of a line. A tag with no ucode keeps the status that {@code read} gives it. */
  public static Row of(PalletCheck.Line line, String reader) {
    Tag tag = line.tag();
    String status = Rows.word(line.status());
    Row row = tag == null ? Rows.status(status) : Rows.of(tag, reader);
    if (line.ucode() != null) {
      row.with("status", status).with(Export.UCODE, line.ucode());
      if (line.detail() != null) {
        row.with("detail", line.detail());
      }
    }
    return ItemRows.add(row, line.item());
  }

  /** Returns the export's columns. */
  public List<String> columns() {
    return columns.names();
  }

  @Override
  public void write(Export export) throws IOException {
    for (PalletCheck.Line line : lines) {
      export.add(columns.cells(of(line, ""), line.item()));
    }
  }
}
