package org.nifuda.commissioning;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;

/**
 * A ledger's lists of items, which {@link Job#ofList} works through.
 *
 * <p>A list that is loaded again under its name goes on where it stopped. It may have gained rows,
 * or a new order; any other change needs {@link #amending}.
 */
public final class Lists {
  private final Database database;
  private final Clock clock;
  private final boolean amends;

  Lists(Database database, Clock clock, boolean amends) {
    this.database = database;
    this.clock = clock;
    this.amends = amends;
  }

  /**
   * Returns a view that takes a list as a correction of the one of its name. A tagged item stays
   * with the row that has its ucode, if any, and its name, and keeps the cells that it was tagged
   * with.
   */
  public Lists amending() {
    return new Lists(database, clock, true);
  }

  /**
   * Checks all of a list against itself and the ledger, and changes nothing.
   *
   * @param nameIsGiven false if {@code name} is only that of a file: a list with the same rows then
   *     lends its own
   * @param range for items without a ucode; null keeps the one that the list has
   * @throws ListException if the list cannot be loaded
   */
  public ListPlan check(String name, boolean nameIsGiven, ItemList rows, @Nullable UcodeRange range)
      throws IOException {
    return staged(name, nameIsGiven, rows, range, merge -> database.snapshot(merge::plan));
  }

  /**
   * Is {@link #check(String, boolean, ItemList, UcodeRange)}, and then tells {@code steps} of each
   * item.
   */
  public ListPlan check(
      String name,
      boolean nameIsGiven,
      ItemList rows,
      @Nullable UcodeRange range,
      Consumer<ListPlan.Step> steps)
      throws IOException {
    return staged(
        name, nameIsGiven, rows, range, merge -> database.snapshot(() -> merge.preview(steps)));
  }

  /** Checks a list as {@link #check} does, and then keeps all of it or, on any failure, none. */
  public ListPlan load(
      String name, boolean nameIsGiven, ItemList rows, @Nullable UcodeRange range, String operator)
      throws IOException {
    Witness.requireName("an operator's name", operator);
    return staged(
        name, nameIsGiven, rows, range, merge -> database.write(() -> merge.apply(operator)));
  }

  private interface Use {
    ListPlan of(ListMerge merge) throws LedgerException;
  }

  private ListPlan staged(
      String name, boolean nameIsGiven, ItemList rows, @Nullable UcodeRange range, Use use)
      throws IOException {
    Witness.requireName("a list's name", name);
    // The temporary tables are the connection's.
    synchronized (database) {
      try (StagedList staged = new StagedList(database)) {
        return use.of(
            new ListMerge(
                database,
                clock,
                name,
                amends
                    ? ListMerge.Intent.AMENDED
                    : nameIsGiven ? ListMerge.Intent.NAMED : ListMerge.Intent.FILE,
                staged.fill(rows),
                range));
      }
    }
  }

  /** Returns every list, the one that was loaded last first. */
  public List<ListStatus> all() throws LedgerException {
    return select("1 = 1");
  }

  /** Returns the list of a name. */
  public Optional<ListStatus> find(String name) throws LedgerException {
    return select("name = ?", name).stream().findFirst();
  }

  /** Returns the next items that need a tag, with their ucodes where the list gives those. */
  public List<ListRow> waiting(String name, int limit) throws LedgerException {
    return database.read(
        () ->
            database.query(
                "SELECT line, name, fields, CASE WHEN spent = 0 THEN listed END AS ucode FROM item"
                    + " WHERE list = ? AND state = 'waiting' AND line IS NOT NULL ORDER BY line"
                    + " LIMIT ?",
                row -> new ListRow(row.getInt("line"), Cells.ucode(row, "ucode"), Cells.item(row)),
                database.number("SELECT id FROM list WHERE name = ?", name),
                Math.max(0, limit)));
  }

  private List<ListStatus> select(String condition, Object... values) throws LedgerException {
    String counts =
        Stream.of("waiting", "reserved", "written", "blocked")
            .map(
                state ->
                    "(SELECT count(line) FROM item WHERE item.list = list.id AND state = '%1$s') AS %1$s"
                        .formatted(state))
            .collect(Collectors.joining(", "));
    return database.read(
        () ->
            database.query(
                "SELECT list.*, "
                    + counts
                    + " FROM list WHERE "
                    + condition
                    + " ORDER BY changed_at DESC, id DESC",
                row ->
                    new ListStatus(
                        row.getString("name"),
                        Cells.range(row),
                        row.getLong("waiting"),
                        row.getLong("reserved"),
                        row.getLong("written"),
                        row.getLong("blocked"),
                        Instant.parse(row.getString("changed_at"))),
                values));
  }
}
