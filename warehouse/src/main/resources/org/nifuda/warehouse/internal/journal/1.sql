-- Format 1 of the journal. A later format is another file, which turns the one before into it.

-- `recorded` is in Unix milliseconds. `body` is the JSON that every output gets.
CREATE TABLE event (
  sequence INTEGER PRIMARY KEY,
  recorded INTEGER NOT NULL,
  key      TEXT NOT NULL,
  type     TEXT NOT NULL,
  body     TEXT NOT NULL
);
CREATE INDEX event_by_key ON event (key);

-- What is present. It changes in the transaction of the event that tells of the change.
-- `interval` is the milliseconds between a marker's packets, or 0.
CREATE TABLE item (
  key      TEXT PRIMARY KEY,
  zone     TEXT NOT NULL,
  reader   TEXT NOT NULL,
  antenna  INTEGER NOT NULL,
  rssi     INTEGER,
  since    INTEGER NOT NULL,
  interval INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX item_by_zone ON item (zone);

-- An output has, or has set aside, every event up to `sequence`, but for `dropped` of them.
CREATE TABLE cursor (
  output      TEXT PRIMARY KEY,
  destination TEXT NOT NULL,
  sequence    INTEGER NOT NULL,
  dropped     INTEGER NOT NULL
) WITHOUT ROWID;

-- These are copies, so that they outlast the retention.
CREATE TABLE set_aside (
  output   TEXT NOT NULL,
  sequence INTEGER NOT NULL,
  body     TEXT NOT NULL,
  refused  INTEGER NOT NULL,
  reason   TEXT NOT NULL,
  resend   INTEGER NOT NULL,
  PRIMARY KEY (output, sequence)
) WITHOUT ROWID;
CREATE INDEX set_aside_to_resend ON set_aside (output) WHERE resend = 1;

-- What a source of events must remember with them: its place in a ledger, or an alarm that stands.
CREATE TABLE mark (
  name  TEXT PRIMARY KEY,
  value TEXT NOT NULL
) WITHOUT ROWID;
