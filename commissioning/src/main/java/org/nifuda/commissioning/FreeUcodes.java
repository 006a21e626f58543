package org.nifuda.commissioning;

import java.math.BigInteger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.tagformat.Ucode;

/**
 * Finds the ucodes of a range that are neither in the ledger nor promised to a listed item.
 *
 * @param takers queries of one column, each up to where a condition on that column follows
 */
record FreeUcodes(Database database, List<String> takers) {
  static final String ENTRIES = "SELECT ucode FROM entry WHERE ucode";
  static final String ITEMS = "SELECT listed FROM item WHERE listed";

  FreeUcodes(Database database) {
    this(database, List.of(ENTRIES, ITEMS));
  }

  Optional<Ucode> first(UcodeRange range) throws SQLException {
    return first(range, 1).stream().findFirst();
  }

  /** Returns the first {@code count}, or as many as there are. */
  List<Ucode> first(UcodeRange range, int count) throws SQLException {
    List<Ucode> free = new ArrayList<>();
    Ucode next = range.first();
    for (int page = Math.max(8, count); ; page = Math.max(page, Cells.PAGE)) {
      // What is taken is known up to the end of the shortest full page.
      Set<Ucode> taken = new HashSet<>();
      Ucode known = range.last();
      for (String taker : takers) {
        List<Ucode> some =
            database.query(
                taker + " BETWEEN ? AND ? ORDER BY 1 LIMIT " + page,
                row -> Ucode.parse(row.getString(1)),
                next,
                range.last());
        taken.addAll(some);
        if (some.size() == page && some.get(page - 1).compareTo(known) < 0) {
          known = some.get(page - 1);
        }
      }
      while (next.compareTo(known) <= 0) {
        if (!taken.contains(next)) {
          free.add(next);
        }
        if (free.size() == count || next.equals(range.last())) {
          return free;
        }
        next = next.next();
      }
    }
  }

  BigInteger count(UcodeRange range) throws SQLException {
    String all =
        takers.stream()
            .map(taker -> taker + " BETWEEN ? AND ?")
            .collect(Collectors.joining(" UNION "));
    Object[] ends =
        takers.stream().flatMap(taker -> Stream.of(range.first(), range.last())).toArray();
    return range
        .size()
        .subtract(
            BigInteger.valueOf(
                database.number("SELECT count(*) FROM (" + all + ") AS taken", ends)));
  }
}
