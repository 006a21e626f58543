package org.nifuda.commissioning;

import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;

/** The ranges that a ledger issues from. No two overlap. */
public final class Ranges {
  private final Database database;
  private final Clock clock;

  private record Registered(@Nullable String name, UcodeRange range) {}

  Ranges(Database database, Clock clock) {
    this.database = database;
    this.clock = clock;
  }

  /**
   * Registers a range; a job does that for its own. One without a name may lie within a registered
   * range, which is then left as it is. Any may take in whole ranges that have no name.
   *
   * @throws IllegalArgumentException if it overlaps a registered range otherwise, or the name is
   *     taken
   */
  public void register(UcodeRange range, @Nullable String name, String operator)
      throws LedgerException {
    Witness.requireName("an operator's name", operator);
    if (name != null) {
      Witness.requireName("a range's name", name);
    }
    if (database.read(() -> isNew(range, name))) {
      database.write(() -> add(range, name, operator));
    }
  }

  /** Returns every range, in the order of the ucodes. */
  public List<RangeStatus> all() throws LedgerException {
    return database.snapshot(() -> statuses(select("1 = 1")));
  }

  /** Returns the range that another lies in. */
  Optional<RangeStatus> around(UcodeRange range) throws LedgerException {
    return database
        .read(
            () ->
                statuses(
                    select("first_ucode <= ? AND last_ucode >= ?", range.first(), range.last())))
        .stream()
        .findFirst();
  }

  /** Registers a range within a transaction, and returns whether it is new. */
  boolean add(UcodeRange range, @Nullable String name, String operator) throws SQLException {
    if (!isNew(range, name)) {
      return false;
    }
    database.update(
        "DELETE FROM ucode_range WHERE first_ucode BETWEEN ? AND ?", range.first(), range.last());
    database.update(
        "INSERT INTO ucode_range (first_ucode, last_ucode, name, who, created_at) VALUES (?, ?, ?,"
            + " ?, ?)",
        range.first(),
        range.last(),
        name,
        operator,
        Cells.now(clock));
    return true;
  }

  /** Refuses a range that cannot be registered, and returns whether it has to be. */
  boolean isNew(UcodeRange range, @Nullable String name) throws SQLException {
    for (Registered other :
        select("first_ucode <= ? AND last_ucode >= ?", range.last(), range.first())) {
      boolean same = Objects.equals(name, other.name);
      if (holds(other.range, range) && (name == null || (same && other.range.equals(range)))) {
        return false;
      } else if (!holds(range, other.range) || !(other.name == null || same)) {
        throw new IllegalArgumentException(
            "the range overlaps "
                + other.range
                + (other.name == null ? "" : " (" + other.name + ")")
                + ", which is registered; give one that lies "
                + (name == null ? "within it, or " : "")
                + "apart from it");
      }
    }
    if (name != null
        && select("name = ?", name).stream().anyMatch(other -> !holds(range, other.range))) {
      throw new IllegalArgumentException("another range is called " + name);
    }
    return true;
  }

  private static boolean holds(UcodeRange outer, UcodeRange inner) {
    return outer.contains(inner.first()) && outer.contains(inner.last());
  }

  private List<Registered> select(String condition, Object... values) throws SQLException {
    return database.query(
        "SELECT * FROM ucode_range WHERE " + condition + " ORDER BY first_ucode",
        row -> new Registered(row.getString("name"), Objects.requireNonNull(Cells.range(row))),
        values);
  }

  private List<RangeStatus> statuses(List<Registered> ranges) throws SQLException {
    List<RangeStatus> statuses = new ArrayList<>();
    for (Registered it : ranges) {
      statuses.add(new RangeStatus(it.name, it.range, new FreeUcodes(database).count(it.range)));
    }
    return statuses;
  }
}
