package org.nifuda.commissioning;

import java.math.BigInteger;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.tagformat.Ucode;

/**
 * Where a job's ucodes come from: a range, or a list and the range that goes with it. It remembers
 * how far the range is taken, so each reservation is quick.
 */
final class Supply {
  private static final String NEXT_ITEM =
      "SELECT id, CASE WHEN spent = 0 THEN listed END AS ucode FROM item WHERE list = ? AND state ="
          + " 'waiting' AND line IS NOT NULL";

  private final Database database;
  private final Ranges ranges;
  private final long list;
  private final @Nullable UcodeRange range;
  private @Nullable UcodeRange rest;

  /** A ucode that is free, and the item that it is for. */
  record Pick(Ucode ucode, @Nullable Long item) {}

  private Supply(Database database, Clock clock, long list, @Nullable UcodeRange range) {
    this.database = database;
    this.list = list;
    this.range = range;
    ranges = new Ranges(database, clock);
    rest = range;
  }

  static Supply of(Database database, Clock clock, Job job) throws LedgerException {
    String name = job.list().orElse(null);
    if (name == null) {
      return new Supply(database, clock, 0, job.range().orElseThrow());
    }
    return database
        .read(
            () ->
                database.query(
                    "SELECT * FROM list WHERE name = ?",
                    row -> new Supply(database, clock, row.getLong("id"), Cells.range(row)),
                    name))
        .stream()
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the ledger has no list called " + name));
  }

  /** Returns the list's number, or 0. */
  long list() {
    return list;
  }

  /** Returns whether a ucode is one that this job gives out. */
  boolean owns(Claim claim) {
    return list != 0 ? claim.list() == list : (range != null && range.contains(claim.ucode()));
  }

  /** Returns the next ucode. It stays free only for as long as the caller has the write lock. */
  Optional<Pick> pick() throws SQLException {
    if (list == 0) {
      return fromRange().map(ucode -> new Pick(ucode, null));
    }
    for (String only : List.of("", " AND listed IS NOT NULL AND spent = 0")) {
      for (Map.Entry<Long, Optional<Ucode>> item :
          database.query(
              NEXT_ITEM + only + " ORDER BY line LIMIT 1",
              row -> Map.entry(row.getLong("id"), Optional.ofNullable(Cells.ucode(row, "ucode"))),
              list)) {
        Optional<Ucode> ucode = item.getValue().isPresent() ? item.getValue() : fromRange();
        if (ucode.isPresent()) {
          return Optional.of(new Pick(ucode.get(), item.getKey()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Ucode> fromRange() throws SQLException {
    UcodeRange from = rest;
    if (from == null) {
      return Optional.empty();
    }
    Optional<Ucode> free = new FreeUcodes(database).first(from);
    rest = new UcodeRange(free.orElse(from.last()), from.last());
    return free;
  }

  /** Returns whether nothing is left to issue, and nothing is still to be finished. */
  boolean isUsedUp() throws LedgerException {
    return database.snapshot(
        () -> {
          if (pick().isPresent() || hasReserved()) {
            return false;
          }
          // Another station may have taken a reservation back, behind where this one has come to.
          rest = range;
          return pick().isEmpty();
        });
  }

  private boolean hasReserved() throws SQLException {
    return (list == 0 && range != null)
        ? database.number(
                "SELECT 1 FROM entry WHERE status = 'reserved' AND ucode BETWEEN ? AND ? LIMIT 1",
                range.first(),
                range.last())
            > 0
        : database.number(
                "SELECT 1 FROM item WHERE list = ? AND state = 'reserved' AND line IS NOT NULL"
                    + " LIMIT 1",
                list)
            > 0;
  }

  /** Returns the number of the list's items that have no tag; 0 for a range. */
  long itemsLeft() throws LedgerException {
    return database.read(
        () ->
            database.number(
                "SELECT count(*) FROM item WHERE list = ? AND state IN ('waiting', 'reserved',"
                    + " 'blocked') AND line IS NOT NULL",
                list));
  }

  /** Returns how far the range is taken: a number that grows by one for each ucode. */
  BigInteger taken() {
    return range == null || rest == null ? BigInteger.ZERO : range.size().subtract(rest.size());
  }

  /** Returns the registered range that this one lies in. */
  Optional<RangeStatus> registered() throws LedgerException {
    return range == null ? Optional.empty() : ranges.around(range);
  }
}
