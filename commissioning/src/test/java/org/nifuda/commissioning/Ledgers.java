package org.nifuda.commissioning;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.nifuda.testsupport.Postgres;

/** New ledgers of either kind. PostgreSQL is started once for a class, if a test asks for it. */
final class Ledgers implements AfterAllCallback {
  private Postgres server;

  synchronized String location(String kind, Path folder) throws IOException {
    if (kind.equals("sqlite")) {
      return Files.createTempDirectory(folder, "").resolve("ledger.db").toString();
    } else if (server == null) {
      server = Postgres.start();
    }
    return server.newUrl();
  }

  /** Changes a ledger behind Nifuda's back. */
  static void sql(String location, String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(
                location.startsWith("jdbc:") ? location : "jdbc:sqlite:" + location,
                "station",
                Postgres.PASSWORD);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    if (server != null) {
      server.close();
    }
  }
}
