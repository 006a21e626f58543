package org.nifuda.warehouse.internal.journal;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.EventJson;

/**
 * The events that one output's receiver has refused. They stay until it takes them, or a person
 * discards them.
 */
public final class SetAside {
  private static final String SOME = " WHERE output = ? AND sequence BETWEEN ? AND ?";

  private final JournalFile file;
  private final String output;
  private final InstantSource clock;

  /** One event, when and why it was refused, and whether it is waiting to be sent again. */
  public record Refusal(Entry entry, Instant time, String reason, boolean resending) {}

  SetAside(JournalFile file, String output, InstantSource clock) {
    this.file = file;
    this.output = output;
    this.clock = clock;
  }

  /** Sets an event aside, or back. */
  public void add(Entry entry, String reason) throws IOException {
    file.writer()
        .update(
            "INSERT OR REPLACE INTO set_aside VALUES (?, ?, ?, ?, ?, 0)",
            output,
            entry.sequence(),
            entry.toJson(),
            clock.millis(),
            reason);
  }

  /** Returns how many there are. */
  public long count() throws IOException {
    return file.reader().number("SELECT count(*) FROM set_aside WHERE output = ?", output);
  }

  /** Returns those after a sequence, the oldest first. */
  public List<Refusal> page(long after, int limit) throws IOException {
    return file.reader()
        .query(
            "SELECT body, refused, reason, resend FROM set_aside WHERE output = ? AND sequence > ?"
                + " ORDER BY sequence LIMIT ?",
            row ->
                new Refusal(
                    EventJson.read(row.getString(1)),
                    Instant.ofEpochMilli(row.getLong(2)),
                    row.getString(3),
                    row.getBoolean(4)),
            output,
            after,
            limit);
  }

  /** Asks for those in a range of sequences to be sent again, and returns their number. */
  public int resend(long first, long last) throws IOException {
    return file.writer().update("UPDATE set_aside SET resend = 1" + SOME, output, first, last);
  }

  /** Returns the oldest of those that are to be sent again. */
  public List<Entry> toResend(int limit) throws IOException {
    return file.reader()
        .query(
            "SELECT body FROM set_aside INDEXED BY set_aside_to_resend WHERE output = ? AND resend"
                + " = 1 ORDER BY sequence LIMIT ?",
            row -> EventJson.read(row.getString(1)),
            output,
            limit);
  }

  /** Forgets those that the receiver has now taken. */
  public void remove(List<Entry> entries) throws IOException {
    file.writer()
        .transaction(
            () -> {
              for (Entry entry : entries) {
                discard(entry.sequence(), entry.sequence());
              }
              return true;
            });
  }

  /** Forgets those in a range of sequences, and returns their number. */
  public int discard(long first, long last) throws IOException {
    return file.writer().update("DELETE FROM set_aside" + SOME, output, first, last);
  }

  int discardOldest(long most) throws IOException {
    return discard(
        0,
        file.writer()
            .number(
                "SELECT max(sequence) FROM (SELECT sequence FROM set_aside WHERE output = ? ORDER"
                    + " BY sequence LIMIT ?)",
                output,
                most));
  }
}
