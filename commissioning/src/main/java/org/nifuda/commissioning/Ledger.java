package org.nifuda.commissioning;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.commissioning.internal.SqliteDatabase;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Ucode;

/**
 * The durable record of which ucode was given to which tag and item, by whom and when: an SQLite
 * file, or a PostgreSQL database that many stations share. It may be used from several threads,
 * which take turns on its one connection.
 */
public final class Ledger implements AutoCloseable {
  private final Database database;
  private final Clock clock = Clock.systemUTC();

  private Ledger(Database database) {
    this.database = database;
  }

  /** Opens a ledger, and creates it if the file is missing or empty. */
  public static Ledger open(Path file) throws LedgerException {
    return new Ledger(SqliteDatabase.open(file, true));
  }

  /**
   * Opens a ledger, and creates it if there is none.
   *
   * @param location a file, or a {@code jdbc:postgresql:} URL
   * @param password the database's, unless the URL or a {@code .pgpass} file has it
   */
  public static Ledger open(String location, @Nullable String password) throws LedgerException {
    return new Ledger(Database.open(location, password, true));
  }

  /** Opens a ledger that must exist. */
  public static Ledger openExisting(Path file) throws LedgerException {
    return new Ledger(SqliteDatabase.open(file, false));
  }

  /** Opens a ledger that must exist, and takes what {@link #open(String, String)} does. */
  public static Ledger openExisting(String location, @Nullable String password)
      throws LedgerException {
    return new Ledger(Database.open(location, password, false));
  }

  /** Returns its lists of items. */
  public Lists lists() {
    return new Lists(database, clock, false);
  }

  /** Returns its registered ranges. */
  public Ranges ranges() {
    return new Ranges(database, clock);
  }

  /** Returns the entry of a ucode that was issued here. */
  public Optional<LedgerEntry> find(Ucode ucode) throws LedgerException {
    return new Entries(database).find(ucode);
  }

  /** Hands each entry to {@code action}, in the order of the ucodes, without holding them all. */
  public void forEach(Consumer<LedgerEntry> action) throws LedgerException {
    forEach("", null, action);
  }

  /** Is {@link #forEach(Consumer)} for the entries that {@link #search} would find. */
  public void forEach(String text, @Nullable String list, Consumer<LedgerEntry> action)
      throws LedgerException {
    new Entries(database)
        .scan(
            text,
            list,
            null,
            entry -> {
              action.accept(entry);
              return true;
            });
  }

  /**
   * Returns entries in the order of the ucodes.
   *
   * @param text a part of the ucode, of the tag's identifiers or of one of the item's cells, in
   *     either case; empty for all
   * @param list the name of the list that they must be of, if any
   * @param after the last ucode of the page before, if any
   */
  public List<LedgerEntry> search(
      String text, @Nullable String list, @Nullable Ucode after, int limit) throws LedgerException {
    List<LedgerEntry> found = new ArrayList<>();
    if (limit > 0) {
      new Entries(database)
          .scan(text, list, after, entry -> found.add(entry) && found.size() < limit);
    }
    return found;
  }

  /**
   * Hands each step of each attempt to {@code action}, the earliest first: for one ucode, or for
   * all.
   */
  public void history(@Nullable Ucode ucode, Consumer<LedgerEvent> action) throws LedgerException {
    new History(database, clock).forEach(ucode, action);
  }

  /**
   * Returns the steps that follow the first {@code count}. Steps are only ever added at the end.
   */
  public List<LedgerEvent> historyAfter(long count, int limit) throws LedgerException {
    return new History(database, clock)
        .page(null, count, Math.max(0, limit)).stream().map(Map.Entry::getValue).toList();
  }

  /**
   * Gives up a damaged or lost tag. Its ucode is never issued again, and its item waits for a new
   * tag and a new ucode.
   *
   * @throws IllegalArgumentException if the ucode was not issued here, or is retired already
   */
  public LedgerEntry retire(Ucode ucode, String reason, String operator, String station)
      throws LedgerException {
    if (reason.length() > Witness.LONGEST_REASON) {
      throw new IllegalArgumentException(
          "a reason has at most " + Witness.LONGEST_REASON + " characters");
    }
    Witness witness = new Witness(operator, station, null);
    if (!database.write(() -> reservations().retire(ucode, reason, witness))) {
      throw new IllegalArgumentException(
          "the ucode "
              + ucode
              + (find(ucode).isPresent()
                  ? " is retired already"
                  : " was not issued from this ledger"));
    }
    return find(ucode).orElseThrow();
  }

  /** Checks the ledger against itself and against the tags of a field, which may be none. */
  public Audit audit(List<Tag> field) throws LedgerException {
    return new Auditor(database).run(field);
  }

  /**
   * Copies the ledger as it is at one moment, while jobs go on. The copy is a ledger, of either
   * kind.
   *
   * @param location a file that does not exist, or a PostgreSQL database with no ledger or an empty
   *     one
   */
  public void backUp(String location, @Nullable String password) throws LedgerException {
    new Backup(database).to(location, password);
  }

  /** Returns whether a range has no ucode left to issue, and none that is still to be finished. */
  public boolean isUsedUp(UcodeRange range) throws LedgerException {
    return Supply.of(database, clock, new Job(range)).isUsedUp();
  }

  Reservations reservations() {
    return new Reservations(database, clock);
  }

  Supply supply(Job job) throws LedgerException {
    return Supply.of(database, clock, job);
  }

  @Override
  public void close() throws LedgerException {
    database.close();
  }
}
