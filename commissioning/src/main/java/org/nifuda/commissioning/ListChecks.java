package org.nifuda.commissioning;

import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.ListException.Problem;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.reader.internal.Printable;

/**
 * What is wrong with a staged list, which is to take the place of the list numbered {@code list}.
 */
final class ListChecks {
  private static final String NEW = "NOT EXISTS (SELECT 1 FROM matched m WHERE m.line = s.line)";

  private final Database database;
  private final long list;
  private final List<Problem> problems = new ArrayList<>();
  private long total;

  ListChecks(Database database, long list) {
    this.database = database;
    this.list = list;
  }

  /**
   * Throws a {@link ListException} if anything is wrong.
   *
   * @param wanted the items that need a ucode of the range
   * @param free what the range has left; null if there is no range
   */
  void run(long wanted, @Nullable BigInteger free) throws SQLException {
    find(
        "d.line AS earlier, s.ucode FROM (SELECT ucode, min(line) AS line FROM staged WHERE ucode"
            + " IS NOT NULL GROUP BY ucode HAVING count(*) > 1) AS d CROSS JOIN staged s WHERE"
            + " s.ucode = d.ucode AND s.line > d.line",
        row ->
            "the ucode "
                + row.getString("ucode")
                + " is in row "
                + row.getInt("earlier")
                + " too; give each item its own");
    find(
        "s.ucode, e.status, e.tag, i.name, i.list, l.name AS list_name FROM staged s JOIN entry e"
            + " ON e.ucode = s.ucode LEFT JOIN item i ON i.id = e.item LEFT JOIN list l ON l.id ="
            + " i.list WHERE "
            + NEW,
        this::issued);
    find(
        "s.ucode, i.line AS other, l.name FROM staged s JOIN item i ON i.listed = s.ucode JOIN list"
            + " l ON l.id = i.list WHERE i.listed IS NOT NULL AND i.list <> "
            + list
            + " AND NOT EXISTS (SELECT 1 FROM entry e WHERE e.ucode = s.ucode)",
        row ->
            "the ucode "
                + row.getString("ucode")
                + " is in row "
                + row.getInt("other")
                + " of the list "
                + row.getString("name")
                + "; give another, or load this list under that name to amend it");
    if (free == null) {
      find(
          "s.name FROM staged s WHERE s.ucode IS NULL AND " + NEW,
          row -> "it has no ucode; fill one in, or give a range for such rows");
    } else if (free.compareTo(BigInteger.valueOf(wanted)) < 0) {
      total++;
      problems.add(
          new Problem(
              0,
              wanted
                  + " items need a ucode, and the range has "
                  + free
                  + " left; give a larger one"));
    }
    if (total > 0) {
      problems.sort(Comparator.comparing(Problem::row));
      throw new ListException(problems, total);
    }
  }

  private String issued(ResultSet row) throws SQLException {
    String start = "the ucode " + row.getString("ucode");
    String status = row.getString("status");
    if (status.equals("found")) {
      return start
          + " is on a tag that this ledger did not write ("
          + row.getString("tag")
          + "); give another";
    } else if (status.equals("retired")) {
      return start + " is retired, and is never issued again; give another";
    } else if (row.getString("list_name") == null) {
      return start + " is already issued, to the tag " + row.getString("tag") + "; give another";
    }
    String item = row.getString("name").isEmpty() ? "an item" : Printable.of(row.getString("name"));
    return start
        + " is already issued, to "
        + item
        + (row.getLong("list") == list
            ? " as this list had it before; put that row back as it was, or give another"
            : " of the list "
                + row.getString("list_name")
                + "; give another, or load this list under that name to go on with it");
  }

  /** {@code query} has the staged rows as {@code s}, and lacks its first word. */
  private void find(String query, Database.RowReader<String> message) throws SQLException {
    List<Problem> first =
        database.query(
            "SELECT * FROM (SELECT count(*) OVER () AS total, s.line, "
                + query
                + ") AS problems ORDER BY line LIMIT "
                + ListException.MOST,
            row -> {
              total += row.getRow() == 1 ? row.getLong("total") : 0;
              return new Problem(row.getInt("line"), message.read(row));
            });
    problems.addAll(first);
  }
}
