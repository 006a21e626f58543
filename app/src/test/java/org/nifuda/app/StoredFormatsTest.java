package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.testsupport.Prerequisites;

/** Every format that was ever released opens, and shows all that it showed then. */
class StoredFormatsTest {
  private static final Path APP = Prerequisites.projectRoot().resolve("app");
  private static final String SHOWN = "shown.json";

  static List<Path> fixtures() throws IOException {
    try (Stream<Path> folders = Files.list(APP.resolve("src/test/fixtures"))) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void aKeptFixtureOpensWhole(Path kept, @TempDir Path folder) throws IOException {
    try (Fixture fixture = new Fixture(copy(kept, folder))) {
      assertHolds(
          new JsonObject(fixture.open().encode()),
          new JsonObject(Files.readString(kept.resolve(SHOWN))),
          SHOWN);
    }
  }

  @Test
  void todaysFormatIsKept(@TempDir Path folder, @TempDir Path scratch) throws Exception {
    try (Fixture fixture = new Fixture(folder)) {
      fixture.writeLedger();
      fixture.writeJournal();
    }
    Path made = copy(folder, Files.createDirectories(APP.resolve("target/fixture")));
    try (Fixture fixture = new Fixture(copy(made, scratch))) {
      JsonObject shown = fixture.open();
      assertThat(shown.stream()).allMatch(view -> view.getValue().toString().length() > 2);
      Files.writeString(made.resolve(SHOWN), shown.encodePrettily() + "\n");
    }

    List<List<String>> formats = new ArrayList<>();
    for (Path kept : fixtures()) {
      formats.add(format(copy(kept, scratch)));
    }
    assertThat(formats)
        .withFailMessage("a format has changed: keep %s in app/src/test/fixtures", made)
        .contains(format(folder));
  }

  private static Path copy(Path from, Path to) throws IOException {
    for (String file : Fixture.FILES) {
      assertThat(from.resolve(file + "-wal")).doesNotExist();
      Files.copy(from.resolve(file), to.resolve(file), StandardCopyOption.REPLACE_EXISTING);
    }
    return to;
  }

  /** Returns both files' versions and schemas, having seen that no table is empty. */
  private static List<String> format(Path folder) throws SQLException {
    List<String> format = new ArrayList<>();
    for (String file : Fixture.FILES) {
      try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(file))) {
        for (String table : column(db, "SELECT name FROM sqlite_master WHERE type = 'table'")) {
          assertThat(column(db, "SELECT 1 FROM " + table)).as(table).isNotEmpty();
        }
        format.addAll(column(db, "PRAGMA user_version"));
        format.addAll(
            column(
                db, "SELECT sql FROM sqlite_master WHERE name NOT LIKE '%flyway%' ORDER BY name"));
      }
    }
    return format;
  }

  private static List<String> column(Connection db, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (ResultSet rows = db.createStatement().executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  /** A later release may add fields to an object, and change nothing else. */
  private static void assertHolds(Object now, Object then, String place) {
    if (then instanceof JsonObject old && now instanceof JsonObject object) {
      for (String name : old.fieldNames()) {
        assertHolds(object.getValue(name), old.getValue(name), place + "/" + name);
      }
    } else if (then instanceof JsonArray old && now instanceof JsonArray array) {
      assertThat(array).as(place).hasSameSizeAs(old);
      for (int i = 0; i < old.size(); i++) {
        assertHolds(array.getValue(i), old.getValue(i), place + "/" + i);
      }
    } else {
      assertThat(now).as(place).isEqualTo(then);
    }
  }
}
