package org.nifuda.commissioning;

import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.tagformat.Ucode;

/**
 * Puts a staged list in the place of the ledger's list of that name. Items that have had a tag are
 * kept, and the temporary table {@code matched} pairs them with the rows that are still the same.
 */
final class ListMerge {

  /** What the caller means by the list's name. */
  enum Intent {
    /** Nothing: it is that of a file. */
    FILE,
    /** This list and no other. */
    NAMED,
    /** This list, whose rows may have changed. */
    AMENDED
  }

  private final Database database;
  private final Clock clock;
  private final Intent intent;
  private final String digest;
  private String name;
  private @Nullable UcodeRange range;
  private long id;
  private boolean known;

  ListMerge(
      Database database,
      Clock clock,
      String name,
      Intent intent,
      String digest,
      @Nullable UcodeRange range) {
    this.database = database;
    this.clock = clock;
    this.name = name;
    this.intent = intent;
    this.digest = digest;
    this.range = range;
  }

  ListPlan plan() throws SQLException {
    identify();
    long hadATag =
        database.number(
            "SELECT count(*) FROM item WHERE list = ? AND line IS NOT NULL AND "
                + ListMatch.HAD_A_TAG,
            id);
    boolean same =
        database.number("SELECT count(*) FROM list WHERE id = ? AND digest = ?", id, digest) > 0;
    ListMatch match = new ListMatch(database, id);
    if (!same && intent != Intent.AMENDED) {
      requireNoMixUp(match);
    }
    match.pair(same || intent == Intent.AMENDED);
    UcodeRange from = range;
    if (from != null) {
      new Ranges(database, clock).isNew(from, null);
    }
    long fromRange =
        database.number(
            "SELECT count(*) FROM staged s LEFT JOIN matched m ON m.line = s.line LEFT JOIN item i"
                + " ON i.id = m.item WHERE i.state = 'waiting' OR (m.line IS NULL AND s.ucode IS"
                + " NULL)");
    new ListChecks(database, id).run(fromRange, from == null ? null : free().count(from));
    return new ListPlan(
        name,
        from,
        database.number("SELECT count(*) FROM staged"),
        matched("state = 'written'"),
        matched("state = 'reserved'"),
        fromRange,
        hadATag - matched("item.line IS NOT NULL"));
  }

  /** Whether a file is yesterday's list corrected, or a new batch, only its owner knows. */
  private void requireNoMixUp(ListMatch match) throws SQLException {
    long lost = known ? match.lost() : 0;
    String twin = known || intent != Intent.FILE ? null : match.twin().orElse(null);
    if (lost > 0 || twin != null) {
      String message =
          lost > 0
              ? "the ledger has a list called %s, and %d of its rows are changed or gone here. If this is that list corrected, amend it (--amend); if it is a new batch, give it another name (--list-name)"
                  .formatted(name, lost)
              : "rows of this list have had tags in the list %s. To go on with that list, give its name (--list-name); to tag them anew, give a new name"
                  .formatted(twin);
      throw new ListException(List.of(new ListException.Problem(0, message)), 1);
    }
  }

  private void identify() throws SQLException {
    if (intent == Intent.FILE) {
      database
          .query(
              "SELECT name FROM list WHERE digest = ? ORDER BY CASE WHEN name = ? THEN 0 ELSE 1"
                  + " END, id DESC LIMIT 1",
              row -> row.getString(1),
              digest,
              name)
          .forEach(same -> name = same);
    }
    id = database.number("SELECT id FROM list WHERE name = ?", name);
    known = id != 0;
    if (!known) {
      id = database.number("SELECT max(id) FROM list") + 1;
    } else if (range == null) {
      range =
          database
              .query(
                  "SELECT * FROM list WHERE id = ?",
                  row -> Optional.ofNullable(Cells.range(row)),
                  id)
              .get(0)
              .orElse(null);
    }
  }

  private long matched(String condition) throws SQLException {
    return database.number(
        "SELECT count(*) FROM matched JOIN item ON item.id = matched.item WHERE " + condition);
  }

  /** Returns the free ucodes as they will be once the list is loaded. */
  private FreeUcodes free() {
    return new FreeUcodes(
        database,
        List.of(
            FreeUcodes.ENTRIES,
            "SELECT listed FROM item WHERE list <> " + id + " AND listed",
            "SELECT ucode FROM staged WHERE ucode"));
  }

  ListPlan apply(String operator) throws SQLException, LedgerException {
    ListPlan plan = plan();
    UcodeRange from = range;
    if (from != null) {
      new Ranges(database, clock).add(from, null, operator);
    }
    database.update("DELETE FROM list WHERE id = ?", id);
    database.update(
        "INSERT INTO list (id, name, digest, first_ucode, last_ucode, who, changed_at) VALUES (?,"
            + " ?, ?, ?, ?, ?, ?)",
        id,
        name,
        digest,
        from == null ? null : from.first(),
        from == null ? null : from.last(),
        operator,
        Cells.now(clock));
    database.update("DELETE FROM item WHERE list = ? AND NOT " + ListMatch.HAD_A_TAG, id);
    database.update("UPDATE item SET line = NULL WHERE list = ?", id);
    database.update("UPDATE item SET line = m.line FROM matched m WHERE m.item = item.id");
    long last = database.number("SELECT max(id) FROM item");
    Database.Work<Integer> insert =
        () ->
            database.update(
                "INSERT INTO item (id, list, line, name, fields, listed, state) SELECT ? + line, ?,"
                    + " line, name, fields, ucode, 'waiting' FROM staged s WHERE NOT EXISTS (SELECT"
                    + " 1 FROM matched m WHERE m.line = s.line)",
                last,
                id);
    if (plan.size() > last) {
      database.growing("item_by_ucode", insert);
    } else {
      insert.run();
    }
    database.analyse("item");
    return plan;
  }

  /** Returns the plan, having told {@code steps} what one station would do with each row. */
  ListPlan preview(Consumer<ListPlan.Step> steps) throws SQLException {
    ListPlan plan = plan();
    UcodeRange rest = range;
    int after = 0;
    for (List<ListPlan.Step> page = page(after); !page.isEmpty(); page = page(after)) {
      int wanted = (int) page.stream().filter(step -> step.row().ucode() == null).count();
      Deque<Ucode> free =
          new ArrayDeque<>(rest == null || wanted == 0 ? List.of() : free().first(rest, wanted));
      if (rest != null && !free.isEmpty()) {
        rest =
            free.getLast().equals(rest.last())
                ? null
                : new UcodeRange(free.getLast().next(), rest.last());
      }
      for (ListPlan.Step step : page) {
        ListRow row = step.row();
        steps.accept(
            row.ucode() != null
                ? step
                : new ListPlan.Step(new ListRow(row.number(), free.poll(), row.item()), null));
        after = row.number();
      }
    }
    return plan;
  }

  private List<ListPlan.Step> page(int after) throws SQLException {
    return database.query(
        """
        SELECT line, name, fields,
          (SELECT status FROM entry WHERE item = s.item AND status <> 'retired') AS status,
          CASE WHEN s.item IS NULL THEN s.ucode
            ELSE (SELECT ucode FROM entry WHERE item = s.item AND status <> 'retired') END AS ucode
        FROM (SELECT *, (SELECT item FROM matched m WHERE m.line = staged.line) AS item
              FROM staged WHERE line > ? ORDER BY line LIMIT ?) AS s
        ORDER BY line
        """,
        row ->
            new ListPlan.Step(
                new ListRow(row.getInt("line"), Cells.ucode(row, "ucode"), Cells.item(row)),
                row.getString("status") == null
                    ? null
                    : Cells.constant(LedgerEntry.Status.class, row, "status")),
        after,
        Cells.PAGE);
  }
}
