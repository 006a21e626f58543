package org.nifuda.commissioning;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/** Finds a ledger's entries, a page at a time, so that no lock is held while they are used. */
record Entries(Database database) {
  private static final String SELECT =
      "SELECT e.*, i.name, i.fields, l.name AS list_name FROM entry e LEFT JOIN item i ON i.id ="
          + " e.item LEFT JOIN list l ON l.id = i.list WHERE e.status <> 'found'";

  Optional<LedgerEntry> find(Ucode ucode) throws LedgerException {
    return database
        .read(() -> database.query(SELECT + " AND e.ucode = ?", Entries::entry, ucode))
        .stream()
        .findFirst();
  }

  /** Hands the entries that match to {@code visitor}, until it returns false. */
  void scan(
      String text, @Nullable String list, @Nullable Ucode after, Predicate<LedgerEntry> visitor)
      throws LedgerException {
    String words = text.strip();
    String hex = hex(words);
    StringBuilder sql = new StringBuilder(SELECT + " AND e.ucode > ?");
    List<Object> values = new ArrayList<>(List.of(after == null ? "" : after));
    if (list != null) {
      // In this form it cannot lead the database to sort the whole list for each page.
      sql.append(" AND coalesce(l.name, '') = ?");
      values.add(list);
    }
    if (!words.isEmpty()) {
      sql.append(
              " AND (e.ucode || ' ' || coalesce(e.epc, '') || ' ' || coalesce(e.tid, e.uid, '')"
                  + " LIKE ?")
          .append(
              " OR lower(i.fields) LIKE lower(?) ESCAPE '!' OR lower(i.name) LIKE lower(?) ESCAPE"
                  + " '!')");
      String quoted = Cells.json(Map.of("", words));
      values.addAll(
          List.of(
              hex.isEmpty() ? "" : "%" + hex + "%",
              like(quoted.substring(5, quoted.length() - 2)),
              like(words)));
    }
    sql.append(" ORDER BY e.ucode LIMIT ").append(Cells.PAGE);
    while (true) {
      List<LedgerEntry> page =
          database.read(() -> database.query(sql.toString(), Entries::entry, values.toArray()));
      for (LedgerEntry entry : page) {
        if (matches(entry, words, hex) && !visitor.test(entry)) {
          return;
        }
      }
      if (page.size() < Cells.PAGE) {
        return;
      }
      values.set(0, page.get(page.size() - 1).ucode());
    }
  }

  /** The query also finds text in an item's headings. */
  private static boolean matches(LedgerEntry entry, String words, String hex) {
    Item item = entry.item();
    String lower = words.toLowerCase(Locale.ROOT);
    return item == null
        || words.isEmpty()
        || (!hex.isEmpty()
            && Stream.of(entry.ucode(), entry.tag().epc(), entry.tag().tid(), entry.tag().uid())
                .anyMatch(id -> String.valueOf(id).contains(hex)))
        || Stream.concat(Stream.of(item.name()), item.fields().values().stream())
            .anyMatch(cell -> cell.toLowerCase(Locale.ROOT).contains(lower));
  }

  /** Returns the digits of text that is hex, in any form that a ucode is taken in; or nothing. */
  private static String hex(String text) {
    String digits =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toUpperCase(Locale.ROOT)
            .replaceAll("^URN:UCODE:_|^0X|[\\s:-]", "");
    return digits.matches("\\p{XDigit}+") ? digits : "";
  }

  private static String like(String text) {
    return "%" + text.replaceAll("[!%_]", "!$0") + "%";
  }

  private static LedgerEntry entry(ResultSet row) throws SQLException {
    return new LedgerEntry(
        Ucode.parse(row.getString("ucode")),
        Cells.constant(LedgerEntry.Status.class, row, "status"),
        Cells.constant(UcodeOid.class, row, "oid"),
        Cells.tag(row),
        row.getString("chip"),
        row.getString("reader"),
        row.getString("station"),
        row.getString("who"),
        Instant.parse(row.getString("changed_at")),
        row.getString("list_name"),
        row.getString("fields") == null ? null : Cells.item(row),
        row.getString("detail"));
  }
}
