package org.nifuda.commissioning;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.LedgerEvent.Action;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Ucode;

/** A ledger's steps. Each is added in the transaction of the change that it tells of. */
record History(Database database, Clock clock) {
  private static final String INSERT =
      "INSERT INTO history (id, action, ucode, serialised, epc, tid, uid, chip, reader, station,"
          + " who, detail, created_at";
  private static final String NEXT_ID = "(SELECT coalesce(max(id), 0) + 1 FROM history)";

  /** Adds a step for a ucode's entry, which names the tag. */
  void add(Action action, Ucode ucode, Witness witness, @Nullable String detail)
      throws SQLException {
    database.update(
        INSERT
            + ", item, fields) SELECT "
            + NEXT_ID
            + ", ?, ucode, serialised, epc, tid, uid, chip, nullif(?, ''), ?, ?, nullif(?, ''), ?,"
            + " item, (SELECT fields FROM item WHERE id = entry.item) FROM entry WHERE ucode = ?",
        Cells.of(action),
        Objects.requireNonNullElse(witness.reader(), ""),
        witness.station(),
        witness.operator(),
        Objects.requireNonNullElse(detail, ""),
        Cells.now(clock),
        ucode);
  }

  void add(Outcome.Failed failure, Witness witness) throws SQLException {
    TagId tag = failure.tag().id();
    database.update(
        INSERT + ") VALUES (" + NEXT_ID + ", 'failed', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        failure.reserved(),
        tag.serialised() ? 1 : 0,
        tag.epc(),
        tag.tid(),
        tag.uid(),
        failure.tag().chip(),
        witness.reader(),
        witness.station(),
        witness.operator(),
        failure.detail(),
        Cells.now(clock));
  }

  void forEach(@Nullable Ucode ucode, Consumer<LedgerEvent> action) throws LedgerException {
    long last = 0;
    List<Map.Entry<Long, LedgerEvent>> page;
    do {
      page = page(ucode, last, Cells.PAGE);
      for (Map.Entry<Long, LedgerEvent> step : page) {
        last = step.getKey();
        action.accept(step.getValue());
      }
    } while (page.size() == Cells.PAGE);
  }

  /** Ids have no gaps, and are committed in order, since writers take turns. */
  List<Map.Entry<Long, LedgerEvent>> page(@Nullable Ucode ucode, long after, int limit)
      throws LedgerException {
    String sql =
        "SELECT * FROM history WHERE id > ?"
            + (ucode == null ? "" : " AND ucode = ?")
            + " ORDER BY id LIMIT "
            + limit;
    Object[] values = ucode == null ? new Object[] {after} : new Object[] {after, ucode};
    return database.read(
        () -> database.query(sql, row -> Map.entry(row.getLong("id"), event(row)), values));
  }

  private static LedgerEvent event(ResultSet row) throws SQLException {
    return new LedgerEvent(
        Instant.parse(row.getString("created_at")),
        Cells.constant(Action.class, row, "action"),
        Cells.ucode(row, "ucode"),
        Cells.tag(row),
        row.getString("chip"),
        row.getString("reader"),
        row.getString("station"),
        row.getString("who"),
        row.getString("detail"));
  }
}
