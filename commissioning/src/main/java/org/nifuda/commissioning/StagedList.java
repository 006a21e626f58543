package org.nifuda.commissioning;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;

/**
 * A list's rows in the temporary table {@code staged}, where the database checks any number of
 * them. Filling it holds up no other station.
 */
final class StagedList implements AutoCloseable {
  private static final int BATCH_CHARACTERS = 1 << 20;

  private final Database database;
  private final List<@Nullable Object[]> batch = new ArrayList<>();
  private final MessageDigest digest;
  private int characters;
  private int lastLine;

  StagedList(Database database) {
    this.database = database;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Takes the rows in, and returns their digest. */
  String fill(ItemList rows) throws IOException {
    close();
    // The columns take their types and their order from the ledger's own.
    run(
        "CREATE TEMPORARY TABLE staged AS SELECT line, listed AS ucode, name, fields FROM item"
            + " LIMIT 0");
    run("CREATE TEMPORARY TABLE matched (item BIGINT NOT NULL UNIQUE, line INTEGER PRIMARY KEY)");
    try {
      rows.forEach(this::add);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    flush();
    if (lastLine == 0) {
      throw new ListException(List.of(new ListException.Problem(0, "the list has no rows")), 1);
    }
    run("CREATE INDEX staged_by_line ON staged (line)");
    run("CREATE INDEX staged_by_ucode ON staged (ucode, line)");
    database.read(
        () -> {
          database.analyse("staged");
          return true;
        });
    return HexFormat.of().formatHex(digest.digest());
  }

  private void add(ListRow row) {
    if (row.number() <= lastLine) {
      throw new IllegalArgumentException(
          "rows are numbered upwards from 1, and " + row.number() + " follows " + lastLine);
    }
    lastLine = row.number();
    String fields = Cells.json(row.item().fields());
    digest.update(
        (row.ucode() + fields + row.item().name() + "\n").getBytes(StandardCharsets.UTF_8));
    batch.add(new @Nullable Object[] {row.number(), row.ucode(), row.item().name(), fields});
    characters += fields.length() + 100;
    if (characters > BATCH_CHARACTERS) {
      try {
        flush();
      } catch (LedgerException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void flush() throws LedgerException {
    database.snapshot(
        () -> {
          database.updateEach("INSERT INTO staged VALUES (?, ?, ?, ?)", batch);
          return true;
        });
    batch.clear();
    characters = 0;
  }

  private void run(String sql) throws LedgerException {
    database.read(
        () -> {
          database.execute(sql);
          return true;
        });
  }

  @Override
  public void close() throws LedgerException {
    run("DROP TABLE IF EXISTS staged");
    run("DROP TABLE IF EXISTS matched");
  }
}
