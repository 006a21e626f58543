package org.nifuda.app.console;

import java.util.List;
import java.util.stream.Collectors;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Listing;

/** Adds the objects of some memory, and its fault, to the row that says what it holds. */
final class ObjectRows {
  private static final int UCODE_OID = 2;

  private ObjectRows() {}

  /** The listing's positions are shown with {@code start} added. */
  static Row add(Row row, Content content, Listing listing, int start) {
    if (content instanceof Content.Foreign) {
      row.with("format", listing.format()).with("rootOid", listing.rootOid());
    }
    List<Listing.Entry> entries =
        listing.entries().stream()
            .filter(
                it -> !(content instanceof Content.Ok && it.object().relativeOid() == UCODE_OID))
            .toList();
    if (!entries.isEmpty()) {
      row.with(
          Columns.OBJECTS,
          new Row.Nested(
              entries.stream().map(entry -> of(entry, start)).toList(),
              entries.stream().map(Listing.Entry::summary).collect(Collectors.joining("; "))));
    }
    Listing.Fault fault = listing.fault();
    if (fault != null) {
      int offset = start + fault.offset();
      row.with("fault", new Row().with("offset", offset).with("reason", fault.reason()));
      if (!(content instanceof Content.Malformed)) {
        String before = row.text("detail").isEmpty() ? "" : row.text("detail") + "; ";
        row.with("detail", before + "a fault from octet " + offset + ": " + fault.reason());
      }
    }
    return row;
  }

  private static Row of(Listing.Entry entry, int start) {
    return new Row()
        .with("relativeOid", entry.object().relativeOid())
        .with("name", entry.name())
        .with("text", entry.text())
        .with("compaction", entry.object().compaction())
        .with("octets", entry.object().octets())
        .with("offset", start + entry.offset())
        .with("padding", entry.padding())
        .with("personal", entry.personal() ? true : null);
  }
}
