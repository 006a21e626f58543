package org.nifuda.app.command;

import java.util.Comparator;
import java.util.List;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Ucode;

/** The report of a plain {@code read}: one row a tag. */
final class TagReport implements ReadReport {
  private static final Columns COLUMNS =
      Columns.of("status ucode epc tid antennas rssi count detail", Rows.TAG_COLUMNS + " address");

  private static final Columns WITH_ITEMS =
      Columns.of("status ucode epc tid item detail", Rows.TAG_COLUMNS + " item address");

  private final Terminal terminal;
  private final FormatOption format;
  private final ItemNames names;
  private final Counts counts = new Counts();

  TagReport(Terminal terminal, FormatOption format, ItemNames names) {
    this.terminal = terminal;
    this.format = format;
    this.names = names;
  }

  @Override
  public String progress(List<Tag> tags) {
    return Counts.tags(tags.size()) + " so far";
  }

  @Override
  public void print(List<Tag> tags, String reader) {
    format
        .printer(terminal, names.ledger() == null ? COLUMNS : WITH_ITEMS)
        .printAll(
            tags.stream()
                .sorted(
                    Comparator.comparing(
                        tag -> tag.ucode().orElse(null), Comparator.nullsLast(Ucode::compareTo)))
                .map(tag -> counts.add(names.add(Rows.of(tag, reader))))
                .toList());
  }

  @Override
  public int finish() {
    terminal.note(counts.toString());
    return counts.of("unreadable") == 0 ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }
}
