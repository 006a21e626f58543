package org.nifuda.commissioning;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * The durable record of which ucode was given to which tag: an SQLite file in WAL mode, with each
 * change synced to the disk. It may be used from several threads.
 */
public final class Ledger implements AutoCloseable {
  private static final String CLAIMS =
      "SELECT ucode, status, sealed, tag, replaced, record FROM entry WHERE ";

  private final LedgerFile file;
  private final Clock clock;

  private Ledger(LedgerFile file, Clock clock) {
    this.file = file;
    this.clock = clock;
  }

  /** Opens a ledger, and creates it if the file is missing or empty. */
  public static Ledger open(Path file) throws LedgerException {
    return new Ledger(LedgerFile.open(file, true), Clock.systemUTC());
  }

  /** Opens a ledger that must exist. */
  public static Ledger openExisting(Path file) throws LedgerException {
    return new Ledger(LedgerFile.open(file, false), Clock.systemUTC());
  }

  /** Hands each entry to {@code action}, in the order of the ucodes, without holding them all. */
  public void forEach(Consumer<LedgerEntry> action) throws LedgerException {
    file.read(
        () -> {
          file.visit(
              "SELECT * FROM entry WHERE status <> 'found' ORDER BY ucode",
              row -> {
                action.accept(entry(row));
                return true;
              });
          return true;
        });
  }

  /** Returns whether a range has no ucode left to issue, and none that is still to be finished. */
  public boolean isUsedUp(UcodeRange range) throws LedgerException {
    return !hasReserved(range) && firstFree(range).isEmpty();
  }

  boolean hasReserved(UcodeRange range) throws LedgerException {
    return !claims(
            "status = 'reserved' AND ucode BETWEEN ? AND ? LIMIT 1", range.first(), range.last())
        .isEmpty();
  }

  Optional<Ucode> firstFree(UcodeRange range) throws LedgerException {
    return file.read(() -> gap(range));
  }

  Optional<Claim> claimOn(Ucode ucode) throws LedgerException {
    return claims("ucode = ?", ucode).stream().findFirst();
  }

  /** Returns the reservations for a tag. Only tags with no serial number can have several. */
  List<Claim> reservedFor(TagId tag) throws LedgerException {
    return claims("tag = ? AND status = 'reserved'", tag.key());
  }

  /** Returns a number that changes whenever any job gives this tag a ucode. */
  int revision(TagId tag) throws LedgerException {
    return file.read(() -> count(tag, ""));
  }

  /**
   * Gives the tag the first free ucode of {@code range}.
   *
   * @param revision the tag's {@link #revision} from before {@code replaced} was read
   */
  Grant reserve(
      UcodeRange range, Draft draft, TagId tag, int revision, Octets replaced, String reader)
      throws LedgerException {
    return file.write(
        () -> {
          if (tag.serialised()
              && (count(tag, "") != revision || count(tag, " AND status = 'reserved'") > 0)) {
            return new Grant.Contested();
          }
          Optional<Ucode> free = gap(range);
          if (free.isEmpty()) {
            return new Grant.UsedUp();
          }
          Claim claim =
              new Claim(free.get(), true, false, tag.key(), replaced, draft.record(free.get()));
          insert(claim, draft.oid(), tag, reader);
          return new Grant.Reserved(claim);
        });
  }

  private int count(TagId tag, String condition) throws SQLException {
    return file.query(
            "SELECT count(*) FROM entry WHERE tag = ?" + condition, row -> row.getInt(1), tag.key())
        .get(0);
  }

  /** Grants, one time only, the write that makes a ucode valid on a tag with no serial number. */
  boolean seal(Ucode ucode) throws LedgerException {
    return file.write(
            () -> file.update("UPDATE entry SET sealed = 1 WHERE ucode = ? AND sealed = 0", ucode))
        == 1;
  }

  /** Takes back a reservation. Only for a ucode of which no word can have reached a tag. */
  void release(Ucode ucode) throws LedgerException {
    file.write(
        () -> file.update("DELETE FROM entry WHERE ucode = ? AND status = 'reserved'", ucode));
  }

  /** Enters a ucode as written, and retires the one that it replaced on that tag. */
  void confirm(Ucode ucode, TagId tag, Optional<Ucode> replaced) throws LedgerException {
    file.write(
        () -> {
          file.update(
              "UPDATE entry SET status = 'retired', changed_at = ?"
                  + " WHERE tag = ? AND status = 'written' AND (serialised = 1 OR ucode = ?)",
              now(),
              tag.key(),
              replaced.orElse(null));
          return file.update(
              "UPDATE entry SET status = 'written', changed_at = ? WHERE ucode = ?", now(), ucode);
        });
  }

  /** Notes the ucodes that tags already hold, so that none of them is issued to another. */
  void noteFound(List<Tag> tags, String reader) throws LedgerException {
    file.write(
        () -> {
          for (Tag tag : tags) {
            if (tag.memory() instanceof Memory.Image image
                && image.content() instanceof Content.Ok ok) {
              insert(
                  new Claim(ok.ucode(), false, false, tag.id().key(), image.head(), Octets.EMPTY),
                  ok.oid(),
                  tag.id(),
                  reader);
              // Finishing the tag that it was reserved for would put it on two.
              file.update(
                  "UPDATE entry SET status = 'retired', changed_at = ?"
                      + " WHERE ucode = ? AND status = 'reserved' AND tag <> ?",
                  now(),
                  ok.ucode(),
                  tag.id().key());
            }
          }
          return true;
        });
  }

  private void insert(Claim claim, UcodeOid oid, TagId tag, String reader) throws SQLException {
    file.update(
        "INSERT INTO entry (ucode, status, oid, tag, serialised, epc, tid, uid, replaced, record,"
            + " reader, created_at, changed_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
            + " ON CONFLICT (ucode) DO NOTHING",
        claim.ucode(),
        claim.reserved() ? "reserved" : "found",
        oid,
        tag.key(),
        tag.serialised() ? 1 : 0,
        tag.epc(),
        tag.tid(),
        tag.uid(),
        claim.replaced(),
        claim.record(),
        reader,
        now(),
        now());
  }

  private Optional<Ucode> gap(UcodeRange range) throws SQLException {
    AtomicReference<@Nullable Ucode> free = new AtomicReference<>(range.first());
    file.visit(
        "SELECT ucode FROM entry WHERE ucode BETWEEN ? AND ? ORDER BY ucode",
        row -> {
          Ucode taken = Ucode.parse(row.getString(1));
          if (!taken.equals(free.get())) {
            return false;
          }
          free.set(taken.equals(range.last()) ? null : taken.next());
          return true;
        },
        range.first(),
        range.last());
    return Optional.ofNullable(free.get());
  }

  private List<Claim> claims(String condition, Object... values) throws LedgerException {
    return file.read(
        () ->
            file.query(
                CLAIMS + condition,
                row ->
                    new Claim(
                        Ucode.parse(row.getString("ucode")),
                        row.getString("status").equals("reserved"),
                        row.getBoolean("sealed"),
                        row.getString("tag"),
                        Octets.parse(row.getString("replaced")),
                        Octets.parse(row.getString("record"))),
                values));
  }

  private static LedgerEntry entry(ResultSet row) throws SQLException {
    return new LedgerEntry(
        Ucode.parse(row.getString("ucode")),
        constant(LedgerEntry.Status.class, row.getString("status")),
        constant(UcodeOid.class, row.getString("oid")),
        new TagId(
            octets(row, "epc"),
            octets(row, "tid"),
            octets(row, "uid"),
            row.getBoolean("serialised")),
        row.getString("reader"),
        Instant.parse(row.getString("changed_at")));
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
  }

  private static @Nullable Octets octets(ResultSet row, String column) throws SQLException {
    String hex = row.getString(column);
    return hex == null ? null : Octets.parse(hex);
  }

  private Instant now() {
    return Instant.ofEpochMilli(clock.millis());
  }

  @Override
  public void close() throws LedgerException {
    file.close();
  }
}
