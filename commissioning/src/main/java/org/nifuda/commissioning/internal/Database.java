package org.nifuda.commissioning.internal;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.LedgerException.Reason;
import org.nifuda.reader.internal.Deadline;

/** One connection to a ledger's tables. Writers take turns, whatever process they are in. */
public abstract class Database implements AutoCloseable {
  /** The number of the last migration. */
  public static final int SCHEMA_VERSION = 1;

  /** How long to wait for another writer. */
  static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Work on the database. */
  @FunctionalInterface
  public interface Work<T> {
    /** Does it. */
    T run() throws SQLException, LedgerException;
  }

  /** Makes a value of the current row. */
  @FunctionalInterface
  public interface RowReader<T> {
    /** Does it. */
    T read(ResultSet row) throws SQLException;
  }

  /** Opens a file or a {@code jdbc:postgresql:} URL, and brings its schema up to date. */
  public static Database open(String location, @Nullable String password, boolean create)
      throws LedgerException {
    Optional<Path> file = fileOf(location);
    return file.isPresent()
        ? SqliteDatabase.open(file.get(), create)
        : PostgresDatabase.at(location, password, create);
  }

  /**
   * Returns the file that a location names, or nothing for a server's URL. It refuses anything
   * else.
   */
  public static Optional<Path> fileOf(String location) throws LedgerException {
    if (location.matches("(?is)(.*[^?&l])?password\\s*=.*")) {
      // Anywhere but in a parameter of its own, it would be shown as part of a name.
      throw new LedgerException(
          Reason.INVALID,
          "write the ledger as jdbc:postgresql://host/database?user=name, and keep its password out"
              + " of that",
          null);
    } else if (location.startsWith("jdbc:postgresql:")) {
      return Optional.empty();
    } else if (location.isBlank() || location.matches("(?is)(jdbc|postgres(ql)?):.*")) {
      throw new LedgerException(
          Reason.INVALID,
          "a ledger is the name of a file, or jdbc:postgresql://host/database?user=name",
          null);
    }
    return Optional.of(Path.of(location));
  }

  /** Returns the ledger's name for a message, without any password. */
  public abstract String name();

  /** Returns what the database itself finds wrong with its storage. */
  public abstract List<String> damage() throws SQLException;

  /** Tells the database that a table has changed much. */
  public void analyse(String table) throws SQLException {}

  /** Runs work, within a write, that at least doubles an index with keys in no order. */
  public void growing(String index, Work<?> work) throws SQLException, LedgerException {
    work.run();
  }

  /** Makes sure that there is a link, before a piece of work. */
  void revive() throws SQLException {}

  abstract Connection connection();

  /** Returns the statement that begins a transaction. */
  abstract String begin(boolean writing);

  abstract LedgerException failure(SQLException e);

  /** Runs {@code work} under the write lock. When this returns, the change is on the disk. */
  public final <T> T write(Work<T> work) throws LedgerException {
    return transaction(true, work);
  }

  /** Runs {@code work} on the tables as they are at one moment. It may write temporary ones. */
  public final <T> T snapshot(Work<T> work) throws LedgerException {
    return transaction(false, work);
  }

  private <T> T transaction(boolean writing, Work<T> work) throws LedgerException {
    return read(
        () -> {
          try {
            execute(begin(writing));
            T result = work.run();
            execute("COMMIT");
            return result;
          } catch (SQLException | LedgerException | RuntimeException | Error e) {
            try {
              execute("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
              e.addSuppressed(alreadyRolledBack);
            }
            throw e;
          }
        });
  }

  /**
   * Runs {@code work} while no other thread uses the connection. All statements go in such work.
   */
  public final synchronized <T> T read(Work<T> work) throws LedgerException {
    try {
      revive();
      return work.run();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Runs a statement, and returns the number of rows that it changed. */
  public final int update(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection().prepareStatement(sql)) {
      return bind(statement, values).executeUpdate();
    }
  }

  /** Runs a statement once for each of {@code rows}. */
  public final void updateEach(String sql, List<@Nullable Object[]> rows) throws SQLException {
    try (PreparedStatement statement = connection().prepareStatement(sql)) {
      for (@Nullable Object[] row : rows) {
        bind(statement, row).addBatch();
      }
      statement.executeBatch();
    }
  }

  /** Returns all of a query's rows, so a query that can have many needs a limit. */
  public final <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values)
      throws SQLException {
    List<T> all = new ArrayList<>();
    try (PreparedStatement statement = connection().prepareStatement(sql);
        ResultSet rows = bind(statement, values).executeQuery()) {
      while (rows.next()) {
        all.add(reader.read(rows));
      }
    }
    return all;
  }

  /** Returns the number that a query gives; 0 for null, or for no row. */
  public final long number(String sql, @Nullable Object... values) throws SQLException {
    return query(sql, row -> row.getLong(1), values).stream().findFirst().orElse(0L);
  }

  /** Runs a statement that has no parameters. */
  public final void execute(String sql) throws SQLException {
    try (Statement statement = connection().createStatement()) {
      statement.execute(sql);
    }
  }

  private static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Number number) {
        statement.setLong(i + 1, number.longValue());
      } else if (values[i] == null) {
        statement.setNull(i + 1, Types.OTHER);
      } else {
        // PostgreSQL's text cannot hold a NUL.
        statement.setString(i + 1, String.valueOf(values[i]).replace('\0', ' '));
      }
    }
    return statement;
  }

  /** Tries {@code open} again while it trips over another program that sets up the same ledger. */
  static <T> T contended(Work<T> open, Function<SQLException, LedgerException> failure)
      throws LedgerException {
    Deadline deadline = Deadline.after(PATIENCE);
    while (true) {
      try {
        return open.run();
      } catch (SQLException e) {
        throw failure.apply(e);
      } catch (LedgerException e) {
        if (!(e.getCause() instanceof FlywayException || e.reason() == Reason.BUSY)
            || deadline.hasPassed()) {
          throw e;
        }
      }
    }
  }

  /** Runs the migrations that a ledger of format {@code version} lacks. */
  final void migrate(long version, DataSource source, UnaryOperator<FluentConfiguration> dialect)
      throws LedgerException {
    if (version > SCHEMA_VERSION) {
      throw invalid(
          name(),
          "is of ledger format "
              + version
              + ", and this release knows "
              + SCHEMA_VERSION
              + "; upgrade Nifuda");
    }
    try {
      if (version < SCHEMA_VERSION) {
        dialect
            .apply(Flyway.configure(Database.class.getClassLoader()))
            .dataSource(source)
            .locations("classpath:org/nifuda/commissioning/schema")
            .failOnMissingLocations(true)
            .load()
            .migrate();
      }
    } catch (FlywayException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new LedgerException(
          Reason.UNAVAILABLE, "cannot set up the ledger " + name() + ": " + root.getMessage(), e);
    }
  }

  static LedgerException invalid(String name, String why) {
    return new LedgerException(Reason.INVALID, name + " " + why, null);
  }

  @Override
  public synchronized void close() throws LedgerException {
    try {
      connection().close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
