package org.nifuda.commissioning;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.LedgerException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;

/** A ledger's SQLite file: recognises it, brings its schema up to date, and runs transactions. */
final class LedgerFile implements AutoCloseable {
  /** The number of the last migration, which each one also stores as {@code user_version}. */
  static final int SCHEMA_VERSION = 1;

  private static final int APPLICATION_ID = 0x4E464C47; // "NFLG"
  private static final int SMALLEST_DATABASE = 512;
  private static final int BUSY_MILLIS = 5000;

  private final Path path;
  private final Connection connection;

  /** Work on the database. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws SQLException;
  }

  /** Makes a value of the current row. */
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private LedgerFile(Path path, Connection connection) {
    this.path = path;
    this.connection = connection;
  }

  static LedgerFile open(Path path, boolean create) throws LedgerException {
    requirePlausible(path, create);
    // Two programs that set up one new ledger trip each other up, and SQLite does not wait for
    // that.
    Deadline deadline = Deadline.after(Duration.ofMillis(BUSY_MILLIS));
    while (true) {
      try {
        return connect(path, create);
      } catch (LedgerException e) {
        boolean contended =
            e.getCause() instanceof FlywayException
                || (e.getCause() instanceof SQLException cause && isBusy(cause));
        if (!contended || deadline.hasPassed()) {
          throw e;
        }
      }
    }
  }

  private static boolean isBusy(SQLException e) {
    return (e.getErrorCode() & 0xFF) == SQLiteErrorCode.SQLITE_BUSY.code;
  }

  private static LedgerFile connect(Path path, boolean create) throws LedgerException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enableFullSync(true);
    SQLiteDataSource source = new SQLiteDataSource(config);
    // As a URI, so that no character of the name is taken for an option.
    source.setUrl("jdbc:sqlite:" + path.toAbsolutePath().toUri().toASCIIString());
    LedgerFile file = null;
    boolean ready = false;
    try {
      file = new LedgerFile(path, source.getConnection());
      file.prepare(source, create);
      ready = true;
      return file;
    } catch (SQLException e) {
      throw failure(path, e);
    } catch (FlywayException e) {
      throw new LedgerException(
          Reason.UNAVAILABLE, "cannot set up the ledger " + path + ": " + e.getMessage(), e);
    } finally {
      if (file != null && !ready) {
        file.close();
      }
    }
  }

  private static void requirePlausible(Path path, boolean create) throws LedgerException {
    Path folder = path.toAbsolutePath().getParent();
    long length = path.toFile().length();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw invalid(path, "is a folder or a device; give the name of a file");
    } else if (!create && !Files.exists(path)) {
      throw invalid(path, "does not exist; `commission` creates a ledger");
    } else if (folder != null && !Files.isDirectory(folder)) {
      throw invalid(path, "is in a folder that does not exist");
    } else if (length > 0 && length < SMALLEST_DATABASE) {
      // SQLite would take some short files for empty, and write over them.
      throw notALedger(path);
    }
  }

  private void prepare(SQLiteDataSource source, boolean create)
      throws SQLException, LedgerException {
    // In this order: a ledger that someone is setting up has its ID before it has a table.
    boolean empty = number("SELECT count(*) FROM sqlite_master") == 0;
    int application = number("PRAGMA application_id");
    if (application != APPLICATION_ID) {
      if (!create || application != 0 || !empty) {
        throw notALedger(path);
      }
      execute("PRAGMA application_id = " + APPLICATION_ID);
    }
    int version = number("PRAGMA user_version");
    if (version > SCHEMA_VERSION) {
      throw invalid(
          path,
          "is of ledger format "
              + version
              + ", and this release knows "
              + SCHEMA_VERSION
              + "; upgrade Nifuda");
    }
    execute("PRAGMA journal_mode = WAL");
    if (version < SCHEMA_VERSION) {
      Flyway.configure(LedgerFile.class.getClassLoader())
          .dataSource(source)
          .locations("classpath:org/nifuda/commissioning/sqlite")
          .failOnMissingLocations(true)
          .load()
          .migrate();
    }
  }

  /** Runs {@code work} under the write lock. When this returns, the change is on the disk. */
  synchronized <T> T write(Work<T> work) throws LedgerException {
    return read(
        () -> {
          execute("BEGIN IMMEDIATE");
          try {
            T result = work.run();
            execute("COMMIT");
            return result;
          } catch (SQLException | RuntimeException e) {
            try {
              execute("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
              e.addSuppressed(alreadyRolledBack);
            }
            throw e;
          }
        });
  }

  synchronized <T> T read(Work<T> work) throws LedgerException {
    try {
      return work.run();
    } catch (SQLException e) {
      throw failure(path, e);
    }
  }

  int update(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return bind(statement, values).executeUpdate();
    }
  }

  /** Hands rows to {@code visitor} until it returns false. */
  void visit(String sql, RowReader<Boolean> visitor, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = bind(statement, values).executeQuery()) {
      boolean more = true;
      while (more && rows.next()) {
        more = visitor.read(rows);
      }
    }
  }

  <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values)
      throws SQLException {
    List<T> all = new ArrayList<>();
    visit(sql, row -> all.add(reader.read(row)), values);
    return all;
  }

  private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setString(i + 1, Objects.toString(values[i], null));
    }
    return statement;
  }

  private int number(String sql) throws SQLException {
    return query(sql, row -> row.getInt(1)).get(0);
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static LedgerException failure(Path path, SQLException e) {
    int code = e.getErrorCode() & 0xFF;
    if (code == SQLiteErrorCode.SQLITE_NOTADB.code) {
      return notALedger(path);
    } else if (code == SQLiteErrorCode.SQLITE_CORRUPT.code) {
      return invalid(path, "is damaged; restore it from a backup");
    }
    String cause = isBusy(e) ? "another program keeps it locked" : e.getMessage();
    return new LedgerException(
        Reason.UNAVAILABLE, "cannot use the ledger " + path + ": " + cause, e);
  }

  private static LedgerException notALedger(Path path) {
    return invalid(path, "is not a Nifuda ledger; give an existing ledger, or a new name");
  }

  private static LedgerException invalid(Path path, String why) {
    return new LedgerException(Reason.INVALID, path + " " + why, null);
  }

  @Override
  public synchronized void close() throws LedgerException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure(path, e);
    }
  }
}
