package org.nifuda.commissioning;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.nifuda.commissioning.internal.Database;

/**
 * Pairs a staged list's rows with the items of a list that have had a tag, in the temporary table
 * {@code matched}. Rows may be alike in every cell; they are then paired in order.
 */
record ListMatch(Database database, long list) {
  static final String HAD_A_TAG = "EXISTS (SELECT 1 FROM entry WHERE entry.item = item.id)";

  // An item that has left the list is known again only by a ucode of its own.
  private static final String PAIR =
      """
      INSERT INTO matched SELECT i.id, s.line
      FROM (SELECT id, coalesce(listed, '') AS u, %1$s AS alike,
              row_number() OVER (PARTITION BY listed, %1$s ORDER BY id) AS nth
            FROM item WHERE id IN (SELECT item FROM entry WHERE item IS NOT NULL) AND list = ?
              AND (line IS NOT NULL OR listed IS NOT NULL)
              AND NOT EXISTS (SELECT 1 FROM matched m WHERE m.item = item.id)) AS i
      JOIN (SELECT line, coalesce(ucode, '') AS u, %1$s AS alike,
              row_number() OVER (PARTITION BY ucode, %1$s ORDER BY line) AS nth
            FROM staged WHERE NOT EXISTS (SELECT 1 FROM matched m WHERE m.line = staged.line)) AS s
        USING (u, alike, nth)
      """;

  /**
   * Pairs the rows that are the same in every cell and then, if {@code byName}, those of one name.
   */
  void pair(boolean byName) throws SQLException {
    for (String column : byName ? List.of("fields", "name") : List.of("fields")) {
      if (unpaired() > 0) {
        database.update(PAIR.formatted(column), list);
        database.analyse("matched");
      }
    }
  }

  private long unpaired() throws SQLException {
    return database.number("SELECT count(*) FROM item WHERE list = ? AND " + HAD_A_TAG, list)
        - database.number("SELECT count(*) FROM matched");
  }

  /** Returns how many of the list's present rows, with a tag or without, the staged list lacks. */
  long lost() throws SQLException {
    return database.number(
        """
        SELECT sum(surplus) FROM (
          SELECT sum(n) AS surplus FROM (
            SELECT listed AS ucode, fields, 1 AS n FROM item WHERE list = ? AND line IS NOT NULL
            UNION ALL SELECT ucode, fields, -1 FROM staged) AS both_lists
          GROUP BY ucode, fields) AS kinds
        WHERE surplus > 0
        """,
        list);
  }

  /** Returns another list of which half the tagged items, or more, are rows of the staged one. */
  Optional<String> twin() throws SQLException {
    return database
        .query(
            """
            SELECT l.name FROM item i JOIN list l ON l.id = i.list
              LEFT JOIN (SELECT DISTINCT fields FROM staged WHERE ucode IS NULL) AS s ON s.fields = i.fields
            WHERE i.list <> ? AND i.state IN ('reserved', 'written') AND i.line IS NOT NULL AND i.listed IS NULL
            GROUP BY l.name HAVING 2 * count(s.fields) >= count(*) LIMIT 1
            """,
            row -> row.getString(1),
            list)
        .stream()
        .findFirst();
  }
}
