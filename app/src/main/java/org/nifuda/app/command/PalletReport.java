package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.sheets.Export;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.app.sheets.PalletRows;
import org.nifuda.reader.Tag;

/** The report of {@code read --expect}: one row an item, and one for each other tag. */
final class PalletReport implements ReadReport {
  private final Terminal terminal;
  private final FormatOption format;
  private final ItemNames names;
  private final PalletCheck check;
  private final @Nullable Path export;

  PalletReport(
      Terminal terminal,
      FormatOption format,
      ItemNames names,
      PalletCheck check,
      @Nullable Path export) {
    this.terminal = terminal;
    this.format = format;
    this.names = names;
    this.check = check;
    this.export = export;
  }

  @Override
  public String progress(List<Tag> tags) {
    check.seeOnly(tags);
    return summary();
  }

  @Override
  public void print(List<Tag> tags, String reader) {
    check.seeOnly(tags);
    String identifier =
        tags.stream().anyMatch(tag -> tag.id().uid() != null)
            ? "uid"
            : tags.stream().anyMatch(tag -> tag.id().address() != null) ? "address" : "tid";
    format
        .printer(
            terminal,
            Columns.of(
                "status ucode " + identifier + " item detail", Rows.TAG_COLUMNS + " item address"))
        .printAll(
            check.lines().stream().map(line -> names.add(PalletRows.of(line, reader))).toList());
  }

  @Override
  public int finish() throws IOException {
    terminal.note(summary());
    if (export != null) {
      PalletRows rows = new PalletRows(check.lines());
      Export.toFile(export, rows.columns(), rows);
    }
    return check.isComplete() ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private String summary() {
    PalletCheck.Counts counts = check.counts();
    int others = counts.withoutUcode();
    return counts.expected()
        + " expected: "
        + counts.found()
        + " found, "
        + counts.missing()
        + " missing, "
        + counts.unexpected()
        + " unexpected"
        + (others == 0 ? "" : "; " + Counts.tags(others) + " with no ucode");
  }
}
