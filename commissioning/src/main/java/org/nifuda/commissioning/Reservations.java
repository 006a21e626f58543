package org.nifuda.commissioning;

import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.LedgerEvent.Action;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * The steps of the procedure in a ledger. Each changes an entry, its item and the history together.
 */
record Reservations(Database database, Clock clock) {
  private static final String ITS_ITEM = " WHERE id = (SELECT item FROM entry WHERE ucode = ?)";

  Optional<Claim> claimOn(Ucode ucode) throws LedgerException {
    return database.read(() -> claims("ucode = ?", ucode)).stream().findFirst();
  }

  /** Returns the reservations for a tag. Only tags with no serial number can have several. */
  List<Claim> reservedFor(TagId tag) throws LedgerException {
    return database.read(() -> claims("tag = ? AND status = 'reserved'", tag.key()));
  }

  /** Returns a number that changes whenever any job gives this tag a ucode. */
  long revision(TagId tag) throws LedgerException {
    return database.read(() -> count(tag, ""));
  }

  /**
   * Gives the tag the supply's next ucode.
   *
   * @param revision the tag's {@link #revision} from before {@code replaced} was read
   */
  Grant reserve(
      Supply supply, Tag tag, long revision, Draft draft, Octets replaced, Witness witness)
      throws LedgerException {
    TagId id = tag.id();
    return database.write(
        () -> {
          if (id.serialised()
              && (count(id, "") != revision || count(id, " AND status = 'reserved'") > 0)) {
            return new Grant.Contested();
          }
          Supply.Pick pick = supply.pick().orElse(null);
          if (pick == null) {
            return new Grant.UsedUp();
          }
          Claim claim =
              new Claim(
                  pick.ucode(),
                  "reserved",
                  false,
                  id.key(),
                  supply.list(),
                  replaced,
                  draft.record(pick.ucode()));
          insert(claim, draft.oid(), pick.item(), tag, witness);
          database.update("UPDATE item SET state = 'reserved'" + ITS_ITEM, claim.ucode());
          history().add(Action.RESERVED, claim.ucode(), witness, null);
          return new Grant.Reserved(claim);
        });
  }

  /**
   * Notes a further attempt, and returns the reservation if it still stands.
   *
   * @param redrafted the form of the claim's record, if that is to replace the one in the ledger
   */
  Optional<Claim> resume(Claim claim, @Nullable UcodeOid redrafted, Witness witness)
      throws LedgerException {
    return database.write(
        () -> {
          if (!stands(claim)) {
            return Optional.empty();
          } else if (redrafted != null) {
            database.update(
                "UPDATE entry SET oid = ?, replaced = ?, record = ? WHERE ucode = ?",
                redrafted,
                claim.replaced(),
                claim.record(),
                claim.ucode());
          }
          history().add(Action.RESUMED, claim.ucode(), witness, null);
          return Optional.of(claim);
        });
  }

  /** Grants, one time only, the write that makes a ucode valid on a tag with no serial number. */
  boolean seal(Ucode ucode) throws LedgerException {
    return database.write(
            () ->
                database.update(
                    "UPDATE entry SET sealed = 1 WHERE ucode = ? AND sealed = 0", ucode))
        == 1;
  }

  /**
   * Takes back a reservation of which the attempt that made it sent no word to the tag. Returns
   * false if another attempt has taken it up.
   */
  boolean release(Claim claim, Witness witness) throws LedgerException {
    Ucode ucode = claim.ucode();
    return database.write(
        () -> {
          List<String> last =
              database.query(
                  "SELECT action FROM history WHERE ucode = ? ORDER BY id DESC LIMIT 1",
                  row -> row.getString(1),
                  ucode);
          if (!stands(claim) || !last.equals(List.of("reserved"))) {
            return false;
          }
          history().add(Action.RELEASED, ucode, witness, null);
          database.update("UPDATE item SET state = 'waiting'" + ITS_ITEM, ucode);
          return database.update("DELETE FROM entry WHERE ucode = ?", ucode) == 1;
        });
  }

  /**
   * Enters a ucode as written, and retires the one that it replaced on that tag. Returns false if
   * it was itself retired meanwhile.
   */
  boolean confirm(Claim claim, Optional<Ucode> replaced, Witness witness) throws LedgerException {
    Ucode ucode = claim.ucode();
    return database.write(
        () -> {
          if (!stands(claim)) {
            return claims("ucode = ? AND status = 'written'", ucode).stream()
                .anyMatch(it -> it.tag().equals(claim.tag()));
          }
          for (Claim old :
              claims(
                  "tag = ? AND status = 'written' AND (serialised = 1 OR ucode = ?)",
                  claim.tag(),
                  replaced.map(Ucode::toString).orElse(""))) {
            retire(old.ucode(), "its tag was given " + ucode, witness);
          }
          database.update(
              "UPDATE entry SET status = 'written', reader = ?, station = ?, who = ?, changed_at ="
                  + " ? WHERE ucode = ?",
              witness.reader(),
              witness.station(),
              witness.operator(),
              Cells.now(clock),
              ucode);
          database.update("UPDATE item SET state = 'written'" + ITS_ITEM, ucode);
          history().add(Action.WRITTEN, ucode, witness, null);
          return true;
        });
  }

  void noteFailure(Outcome.Failed failure, Witness witness) throws LedgerException {
    database.write(
        () -> {
          history().add(failure, witness);
          return true;
        });
  }

  /** Notes the ucodes that tags already hold, so that none of them is issued to another. */
  void noteFound(List<Tag> tags, Witness witness) throws LedgerException {
    database.write(
        () -> {
          for (Tag tag : tags) {
            if (tag.memory() instanceof Memory.Image image
                && image.content() instanceof Content.Ok ok) {
              noteFound(tag, image, ok, witness);
            }
          }
          return true;
        });
  }

  private void noteFound(Tag tag, Memory.Image image, Content.Ok ok, Witness witness)
      throws SQLException {
    List<Claim> known = claims("ucode = ?", ok.ucode());
    if (known.isEmpty()) {
      insert(
          new Claim(ok.ucode(), "found", false, tag.id().key(), 0, image.head(), Octets.EMPTY),
          ok.oid(),
          null,
          tag,
          witness);
      database.update(
          "UPDATE item SET state = 'blocked' WHERE listed = ? AND state = 'waiting'", ok.ucode());
    } else if (known.get(0).reserved() && !known.get(0).isFor(tag)) {
      // Finishing the tag that it was reserved for would put it on two.
      retire(ok.ucode(), "it was found on another tag, " + tag.id(), witness);
    }
  }

  /** Retires a ucode that is reserved or written, within a transaction, and says whether it was. */
  boolean retire(Ucode ucode, String reason, Witness witness) throws SQLException {
    int changed =
        database.update(
            "UPDATE entry SET status = 'retired', detail = nullif(?, ''), changed_at = ? WHERE"
                + " ucode = ? AND status IN ('reserved', 'written')",
            reason,
            Cells.now(clock),
            ucode);
    if (changed == 1) {
      database.update("UPDATE item SET state = 'waiting', spent = 1" + ITS_ITEM, ucode);
      history().add(Action.RETIRED, ucode, witness, reason);
    }
    return changed == 1;
  }

  private boolean stands(Claim claim) throws SQLException {
    return database.number(
            "SELECT count(*) FROM entry WHERE ucode = ? AND tag = ? AND status = 'reserved'",
            claim.ucode(),
            claim.tag())
        == 1;
  }

  private long count(TagId tag, String condition) throws SQLException {
    return database.number("SELECT count(*) FROM entry WHERE tag = ?" + condition, tag.key());
  }

  private void insert(Claim claim, UcodeOid oid, @Nullable Long item, Tag tag, Witness witness)
      throws SQLException {
    TagId id = tag.id();
    database.update(
        "INSERT INTO entry (ucode, status, oid, item, tag, serialised, epc, tid, uid, chip,"
            + " replaced, record, reader, station, who, created_at, changed_at) VALUES (?, ?, ?, ?,"
            + " ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        claim.ucode(),
        claim.status(),
        oid,
        item,
        id.key(),
        id.serialised() ? 1 : 0,
        id.epc(),
        id.tid(),
        id.uid(),
        tag.chip(),
        claim.replaced(),
        claim.record(),
        witness.reader(),
        witness.station(),
        witness.operator(),
        Cells.now(clock),
        Cells.now(clock));
  }

  private List<Claim> claims(String condition, Object... values) throws SQLException {
    return database.query(
        "SELECT ucode, status, sealed, tag, replaced, record, (SELECT list FROM item WHERE id ="
            + " entry.item) AS list FROM entry WHERE "
            + condition,
        row ->
            new Claim(
                Ucode.parse(row.getString("ucode")),
                row.getString("status"),
                row.getInt("sealed") == 1,
                row.getString("tag"),
                row.getLong("list"),
                Octets.parse(row.getString("replaced")),
                Octets.parse(row.getString("record"))),
        values);
  }

  private History history() {
    return new History(database, clock);
  }
}
