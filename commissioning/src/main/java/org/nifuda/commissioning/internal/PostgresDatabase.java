package org.nifuda.commissioning.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.LedgerException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;

/** A ledger in a schema of a PostgreSQL database. A lost link is made again at the next use. */
final class PostgresDatabase extends Database {
  private static final String WRITE_LOCK =
      "SELECT pg_advisory_xact_lock(x'4E464C47'::int, hashtext(current_schema()))";
  // The server may have restarted in this time, so the link is tried before it is trusted.
  private static final Duration IDLE = Duration.ofSeconds(1);
  private static final Map<String, String> DIALECT =
      Map.of(
          "hex",
          "TEXT COLLATE \"C\"",
          "id",
          "BIGINT",
          "clustered",
          "",
          "version",
          "CREATE OR REPLACE VIEW ledger_format (version) AS SELECT");

  private final PGSimpleDataSource source;
  private final String name;
  private Connection connection;
  private Deadline trusted = Deadline.after(IDLE);
  private boolean closed;

  private PostgresDatabase(PGSimpleDataSource source, String name) throws SQLException {
    this.source = source;
    this.name = name;
    connection = connect(source);
  }

  static Database at(String url, @Nullable String password, boolean create) throws LedgerException {
    // The driver would log, and quote, a URL that it cannot read.
    Properties given =
        url.matches("jdbc:postgresql://[\\w.:,\\[\\]-]+/[^/?@]+(\\?(%\\p{XDigit}{2}|[^%])*+)?")
            ? Driver.parseURL(url, null)
            : null;
    if (given == null) {
      throw new LedgerException(
          Reason.INVALID,
          "write the ledger's URL as jdbc:postgresql://host:port/database?user=name",
          null);
    }
    String name = url.split("\\?", 2)[0];
    PGSimpleDataSource source = source(url, given, password);
    return contended(
        () -> {
          PostgresDatabase database = new PostgresDatabase(source, name);
          try {
            return database.read(() -> database.prepare(create));
          } catch (LedgerException e) {
            database.close();
            throw e;
          }
        },
        e -> failure(name, e));
  }

  private static PGSimpleDataSource source(String url, Properties given, @Nullable String password)
      throws LedgerException {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setUrl(url);
    if (password != null) {
      source.setPassword(password);
    }
    String schema = given.getProperty("currentSchema", "nifuda");
    if (!schema.matches("[a-z_][a-z0-9_]{0,62}")) {
      throw new LedgerException(
          Reason.INVALID, "currentSchema is one name, of small letters, digits and _", null);
    }
    source.setCurrentSchema(schema);
    source.setApplicationName("Nifuda");
    source.setReWriteBatchedInserts(true);
    source.setTcpKeepAlive(true);
    if (!given.containsKey("loginTimeout")) {
      source.setLoginTimeout(10);
    }
    if (!given.containsKey("socketTimeout")) {
      // Long enough for the longest statement, the loading of the longest list.
      source.setSocketTimeout(120);
    }
    return source;
  }

  private static Connection connect(PGSimpleDataSource source) throws SQLException {
    Connection connection = source.getConnection();
    try (Statement statement = connection.createStatement()) {
      // A reservation must be on the disk before the tag is written, whatever the server's default.
      statement.execute(
          "SELECT set_config('synchronous_commit', 'on', false) WHERE"
              + " current_setting('synchronous_commit') = 'off'");
      statement.execute("SET jit = off");
      statement.execute("SET lock_timeout = " + PATIENCE.toMillis());
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  private Database prepare(boolean create) throws SQLException, LedgerException {
    String schema = String.valueOf(source.getCurrentSchema());
    boolean exists = number("SELECT count(to_regclass(?))", schema + ".ledger_format") > 0;
    if (!exists && !create) {
      throw new LedgerException(
          Reason.MISSING,
          name + " has no ledger in its schema " + schema + "; `commission` creates one",
          null);
    }
    migrate(
        exists ? number("SELECT version FROM ledger_format") : 0,
        source,
        flyway -> flyway.schemas(schema).placeholders(DIALECT));
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> damage() {
    return List.of();
  }

  @Override
  public void analyse(String table) throws SQLException {
    execute("ANALYZE " + table);
  }

  @Override
  void revive() throws SQLException {
    if (!closed
        && (connection.isClosed()
            || (trusted.hasPassed() && !connection.isValid((int) PATIENCE.toSeconds())))) {
      connection.close();
      connection = connect(source);
    }
    trusted = Deadline.after(IDLE);
  }

  @Override
  Connection connection() {
    return connection;
  }

  @Override
  String begin(boolean writing) {
    // A station that loses its network while it has the lock must not hold up the others for ever.
    return writing
        ? "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout ="
            + " '30s'; "
            + WRITE_LOCK
        : "BEGIN ISOLATION LEVEL REPEATABLE READ";
  }

  @Override
  LedgerException failure(SQLException e) {
    return failure(name, e);
  }

  private static LedgerException failure(String name, SQLException e) {
    String state = String.valueOf(e.getSQLState());
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    Reason reason = Reason.UNAVAILABLE;
    if (state.equals("55P03")) {
      reason = Reason.BUSY;
      cause = "another program keeps it locked";
    } else if (state.matches("08...|57P0.|25P03|53300") && !state.equals("08004")) {
      // No link; a server that is stopping or starting; a session timed out; too many clients.
      reason = Reason.LINK_LOST;
    }
    return new LedgerException(reason, "cannot use the ledger " + name + ": " + cause, e);
  }

  @Override
  public synchronized void close() throws LedgerException {
    closed = true;
    super.close();
  }
}
