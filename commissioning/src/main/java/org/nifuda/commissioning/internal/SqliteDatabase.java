package org.nifuda.commissioning.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.LedgerException.Reason;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;

/** A ledger in an SQLite file, in WAL mode with full sync. */
public final class SqliteDatabase extends Database {
  private static final int APPLICATION_ID = 0x4E464C47; // "NFLG"
  private static final int SMALLEST_DATABASE = 512;
  private static final String NO_LEDGER =
      "is not a Nifuda ledger; give an existing ledger, or a new name";
  private static final Map<String, String> DIALECT =
      Map.of(
          "hex",
          "TEXT",
          "id",
          "INTEGER",
          "clustered",
          "WITHOUT ROWID",
          "version",
          "PRAGMA user_version =");

  private final Path path;
  private final Connection connection;

  private SqliteDatabase(Path path, Connection connection) {
    this.path = path;
    this.connection = connection;
  }

  /** Opens a file. With {@code create}, a missing or empty one becomes a ledger. */
  public static Database open(Path path, boolean create) throws LedgerException {
    requirePlausible(path, create);
    return contended(() -> connect(path, create), e -> failure(path, e));
  }

  private static Database connect(Path path, boolean create) throws SQLException, LedgerException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout((int) PATIENCE.toMillis());
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enableFullSync(true);
    SQLiteDataSource source = new SQLiteDataSource(config);
    // As a URI, so that no character of the name is taken for an option.
    source.setUrl("jdbc:sqlite:" + path.toAbsolutePath().toUri().toASCIIString());
    SqliteDatabase database = new SqliteDatabase(path, source.getConnection());
    try {
      return database.read(() -> database.prepare(source, create));
    } catch (LedgerException e) {
      database.close();
      throw e;
    }
  }

  private static void requirePlausible(Path path, boolean create) throws LedgerException {
    Path folder = path.toAbsolutePath().getParent();
    long length = path.toFile().length();
    String name = path.toString();
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw invalid(name, "is a folder or a device; give the name of a file");
    } else if (folder != null && !Files.isDirectory(folder)) {
      throw invalid(name, "is in a folder that does not exist");
    } else if (!create && !Files.exists(path)) {
      throw new LedgerException(
          Reason.MISSING, name + " does not exist; `commission` creates a ledger", null);
    } else if (length > 0 && length < SMALLEST_DATABASE) {
      // SQLite would take some short files for empty, and write over them.
      throw invalid(name, NO_LEDGER);
    }
  }

  private Database prepare(SQLiteDataSource source, boolean create)
      throws SQLException, LedgerException {
    // In this order: a ledger that someone is setting up has its ID before it has a table.
    boolean empty = number("SELECT count(*) FROM sqlite_master") == 0;
    long application = number("PRAGMA application_id");
    if (application != APPLICATION_ID) {
      if (!create || application != 0 || !empty) {
        throw invalid(name(), NO_LEDGER);
      }
      execute("PRAGMA application_id = " + APPLICATION_ID);
    }
    long version = number("PRAGMA user_version");
    if (version <= SCHEMA_VERSION) {
      execute("PRAGMA journal_mode = WAL");
    }
    migrate(version, source, flyway -> flyway.placeholders(DIALECT));
    // Up to 128 MiB, outside the heap: the index of a million ucodes in no order.
    execute("PRAGMA cache_size = -131072");
    return this;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public List<String> damage() throws SQLException {
    return query("PRAGMA main.integrity_check(20)", row -> row.getString(1)).stream()
        .filter(line -> !line.equals("ok"))
        .toList();
  }

  /** Sorting the keys once takes time in step with their number, and adding each does not. */
  @Override
  public void growing(String index, Work<?> work) throws SQLException, LedgerException {
    String create =
        query("SELECT sql FROM sqlite_master WHERE name = ?", row -> row.getString(1), index)
            .get(0);
    execute("DROP INDEX " + index);
    work.run();
    execute(create);
  }

  @Override
  Connection connection() {
    return connection;
  }

  @Override
  String begin(boolean writing) {
    return writing ? "BEGIN IMMEDIATE" : "BEGIN";
  }

  @Override
  LedgerException failure(SQLException e) {
    return failure(path, e);
  }

  private static LedgerException failure(Path path, SQLException e) {
    int code = e.getErrorCode() & 0xFF;
    if (code == SQLiteErrorCode.SQLITE_NOTADB.code) {
      return invalid(path.toString(), NO_LEDGER);
    } else if (code == SQLiteErrorCode.SQLITE_CORRUPT.code) {
      return invalid(path.toString(), "is damaged; restore it from a backup");
    }
    boolean busy = code == SQLiteErrorCode.SQLITE_BUSY.code;
    return new LedgerException(
        busy ? Reason.BUSY : Reason.UNAVAILABLE,
        "cannot use the ledger "
            + path
            + ": "
            + (busy ? "another program keeps it locked" : e.getMessage()),
        e);
  }
}
