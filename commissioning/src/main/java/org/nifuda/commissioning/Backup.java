package org.nifuda.commissioning;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.LedgerException.Reason;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.commissioning.internal.SqliteDatabase;

/** Copies a ledger table by table, so that either end can be a file or a server. */
record Backup(Database source) {
  // Each table with its key, and a value below any of that key's.
  private static final List<Table> TABLES =
      List.of(
          new Table("ucode_range", "first_ucode", ""),
          new Table("list", "id", 0),
          new Table("item", "id", 0),
          new Table("entry", "ucode", ""),
          new Table("history", "id", 0));

  private record Table(String name, String key, Object least) {}

  void to(String location, @Nullable String password) throws LedgerException {
    Optional<Path> named = Database.fileOf(location);
    if (named.isEmpty()) {
      try (Database target = Database.open(location, password, true)) {
        copyTo(target);
      }
      return;
    }
    Path file = named.get().toAbsolutePath();
    if (Files.exists(file) || !Files.isDirectory(file.resolveSibling("."))) {
      throw new LedgerException(
          Reason.INVALID,
          location
              + (Files.exists(file)
                  ? " exists; give the backup a new name"
                  : " is in a folder that does not exist"),
          null);
    }
    // Under its own name there is a whole backup, or none.
    Path part = Path.of(file + "." + ProcessHandle.current().pid() + ".part");
    try {
      try {
        try (Database target = SqliteDatabase.open(part, true)) {
          copyTo(target);
        }
        Files.move(part, file);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (LedgerException e) {
      throw e;
    } catch (IOException e) {
      throw new LedgerException(
          Reason.UNAVAILABLE, "cannot write the backup " + location + ": " + e, e);
    }
  }

  private void copyTo(Database target) throws LedgerException {
    target.write(
        () -> {
          for (Table table : TABLES) {
            if (target.number("SELECT 1 FROM " + table.name + " LIMIT 1") > 0) {
              throw new LedgerException(
                  Reason.INVALID, target.name() + " already holds a ledger that is in use", null);
            }
          }
          return source.snapshot(
              () -> {
                for (Table table : TABLES) {
                  copy(table, target);
                }
                return true;
              });
        });
  }

  private void copy(Table table, Database target) throws SQLException, LedgerException {
    // Both ends have the same migrations, so their columns are in the same order.
    String select =
        "SELECT * FROM %1$s WHERE %2$s > ? ORDER BY %2$s LIMIT %3$d"
            .formatted(table.name, table.key, Cells.PAGE);
    Object after = table.least;
    while (true) {
      List<@Nullable Object[]> rows = source.query(select, Backup::values, after);
      if (rows.isEmpty()) {
        return;
      }
      String insert =
          "INSERT INTO " + table.name + " VALUES (?" + ", ?".repeat(rows.get(0).length - 1) + ")";
      target.read(
          () -> {
            target.updateEach(insert, rows);
            return true;
          });
      after = Objects.requireNonNull(rows.get(rows.size() - 1)[0]);
    }
  }

  private static @Nullable Object[] values(ResultSet row) throws SQLException {
    @Nullable Object[] values = new Object[row.getMetaData().getColumnCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.getObject(i + 1);
    }
    return values;
  }
}
