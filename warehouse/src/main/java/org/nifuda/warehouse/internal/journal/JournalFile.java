package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A journal's file, held by this process alone and brought to today's format.
 *
 * @param searcher for queries that read every item, which would hold up the outputs' reader
 */
record JournalFile(FileChannel lock, Sql writer, Sql reader, Sql searcher)
    implements AutoCloseable {
  private static final int APPLICATION_ID = 0x4E464A4C; // "NFJL"
  private static final int VERSION = 1;
  private static final int SMALLEST_DATABASE = 512;
  // A second channel to a lock's file would release the lock when it closed.

  private static final Map<Path, FileChannel> OPEN = new HashMap<>();

  static JournalFile open(Path file) throws IOException {
    FileChannel lock = lock(file);
    Sql writer = null;
    Sql reader = null;
    try {
      long length = file.toFile().length();
      if (length > 0 && length < SMALLEST_DATABASE) {
        // SQLite would take some short files for empty, and write over them.
        throw foreign(file);
      }
      writer = new Sql(file);
      migrate(file, writer);
      reader = new Sql(file);
      return new JournalFile(lock, writer, reader, new Sql(file));
    } catch (IOException e) {
      if (reader != null) {
        reader.close();
      }
      if (writer != null) {
        writer.close();
      }
      lock.close();
      throw e;
    }
  }

  private static synchronized FileChannel lock(Path file) throws IOException {
    Path path = file.resolveSibling("").toRealPath().resolve(file.getFileName() + "-lock");
    OPEN.values().removeIf(channel -> !channel.isOpen());
    if (!OPEN.containsKey(path)) {
      FileChannel channel =
          FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        OPEN.put(path, channel);
        return channel;
      }
      channel.close();
    }
    throw new IOException(
        "another service has the journal " + file + "; stop it, or give another folder as data");
  }

  private static void migrate(Path file, Sql sql) throws IOException {
    boolean empty = sql.number("SELECT count(*) FROM sqlite_master") == 0;
    long version = sql.number("PRAGMA user_version");
    if (!empty && sql.number("PRAGMA application_id") != APPLICATION_ID) {
      throw foreign(file);
    } else if (version > VERSION) {
      throw new IOException(
          file
              + " has format "
              + version
              + ", and this release reads up to "
              + VERSION
              + "; use a later Nifuda");
    }
    sql.query("PRAGMA journal_mode = WAL", row -> row.getString(1));
    sql.number("PRAGMA journal_size_limit = 8000000");
    for (long next = version + 1; next <= VERSION; next++) {
      String script =
          script(next)
              + "PRAGMA application_id = "
              + APPLICATION_ID
              + "; PRAGMA user_version = "
              + next;
      sql.transaction(
          () -> {
            sql.script(script);
            return true;
          });
    }
  }

  private static String script(long version) throws IOException {
    try (InputStream in = JournalFile.class.getResourceAsStream(version + ".sql")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static IOException foreign(Path file) {
    return new IOException(
        file + " is not a Nifuda journal; move it away, or give another folder as data");
  }

  @Override
  public void close() throws IOException {
    try (lock;
        writer;
        reader) {
      searcher.close();
    }
  }
}
