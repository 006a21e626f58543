package org.nifuda.commissioning;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import org.nifuda.tagformat.internal.HexText;

/** Finds a ledger's entries, a page at a time, so that no lock is held while they are used. */
record Entries(Database database) {
  // Subqueries, not joins: with poor statistics PostgreSQL would read all items for each page.
  private static final String SELECT =
      """
      SELECT * FROM (SELECT entry.*,
          (SELECT name FROM item WHERE id = entry.item) AS name,
          (SELECT fields FROM item WHERE id = entry.item) AS fields,
          (SELECT name FROM list WHERE id = (SELECT list FROM item WHERE id = entry.item)) AS list_name
        FROM entry) AS e WHERE e.status <> 'found'\
      """;
  private static final String PAGE_END =
      "SELECT max(ucode) FROM (SELECT ucode FROM entry WHERE ucode > ? ORDER BY ucode LIMIT "
          + Cells.PAGE
          + ") AS page";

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
    String hex = HexText.searched(words);
    StringBuilder sql = new StringBuilder(SELECT + " AND e.ucode > ? AND e.ucode <= ?");
    List<Object> values = new ArrayList<>(List.of(after == null ? "" : after, ""));
    if (list != null) {
      sql.append(" AND e.list_name = ?");
      values.add(list);
    }
    // The databases fold the case of ASCII letters alone.
    if (!words.isEmpty()
        && words
            .codePoints()
            .allMatch(c -> c < 0x80 || Character.toUpperCase(c) == Character.toLowerCase(c))) {
      sql.append(
              " AND (e.ucode || ' ' || coalesce(e.epc, '') || ' ' || coalesce(e.tid, e.uid, '')"
                  + " LIKE ?")
          .append(
              " OR lower(e.fields) LIKE lower(?) ESCAPE '!' OR lower(e.name) LIKE lower(?) ESCAPE"
                  + " '!')");
      String quoted = Cells.json(Map.of("", words));
      values.addAll(
          List.of(
              hex.isEmpty() ? "" : "%" + hex + "%",
              like(quoted.substring(5, quoted.length() - 2)),
              like(words)));
    }
    sql.append(" ORDER BY e.ucode");
    while (true) {
      String end =
          database
              .read(
                  () ->
                      database.query(
                          PAGE_END, row -> Objects.toString(row.getString(1), ""), values.get(0)))
              .get(0);
      if (end.isEmpty()) {
        return;
      }
      values.set(1, end);
      for (LedgerEntry entry :
          database.read(() -> database.query(sql.toString(), Entries::entry, values.toArray()))) {
        if (matches(entry, words, hex) && !visitor.test(entry)) {
          return;
        }
      }
      values.set(0, end);
    }
  }

  /** The query also finds text in an item's headings. */
  private static boolean matches(LedgerEntry entry, String words, String hex) {
    Item item = entry.item();
    String lower = words.toLowerCase(Locale.ROOT);
    return words.isEmpty()
        || (!hex.isEmpty()
            && Stream.of(entry.ucode(), entry.tag().epc(), entry.tag().tid(), entry.tag().uid())
                .anyMatch(id -> id != null && id.toString().contains(hex)))
        || (item != null
            && Stream.concat(Stream.of(item.name()), item.fields().values().stream())
                .anyMatch(cell -> cell.toLowerCase(Locale.ROOT).contains(lower)));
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
