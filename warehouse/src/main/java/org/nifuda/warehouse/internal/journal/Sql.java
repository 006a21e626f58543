package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** One connection to the journal's file, which threads take turns on. */
final class Sql implements AutoCloseable {
  private static final int BUSY_MILLIS = 5000;

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  interface Row<T> {
    T read(ResultSet row) throws SQLException, IOException;
  }

  interface Work<T> {
    T run() throws IOException;
  }

  Sql(Path file) throws IOException {
    this.file = file;
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    // In KiB, outside the heap. A transaction that outgrows it writes its pages more than once.
    config.setCacheSize(-32_000);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enableFullSync(true);
    config.setGetGeneratedKeys(false);
    try {
      // As a URI, so that no character of the name is taken for an option.
      connection = config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString());
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  synchronized <T> T transaction(Work<T> work) throws IOException {
    script("BEGIN IMMEDIATE");
    try {
      T result = work.run();
      script("COMMIT");
      return result;
    } catch (IOException | RuntimeException e) {
      try {
        script("ROLLBACK");
      } catch (IOException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      throw e;
    }
  }

  synchronized void script(String sql) throws IOException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  synchronized int update(String sql, @Nullable Object... values) throws IOException {
    try {
      return bind(sql, values).executeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  synchronized <T> List<T> query(String sql, Row<T> reader, @Nullable Object... values)
      throws IOException {
    try (ResultSet rows = bind(sql, values).executeQuery()) {
      List<T> found = new ArrayList<>();
      while (rows.next()) {
        found.add(reader.read(rows));
      }
      return found;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Returns the first value, which is 0 if there is none. */
  long number(String sql, @Nullable Object... values) throws IOException {
    return query(sql, row -> row.getLong(1), values).stream().findFirst().orElse(0L);
  }

  private PreparedStatement bind(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private IOException failure(SQLException cause) {
    // The driver leaves a statement that has failed unfit for use.
    for (PreparedStatement statement : prepared.values()) {
      try {
        statement.close();
      } catch (SQLException e) {
        cause.addSuppressed(e);
      }
    }
    prepared.clear();
    return new IOException("cannot use the journal " + file + ": " + cause.getMessage(), cause);
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
