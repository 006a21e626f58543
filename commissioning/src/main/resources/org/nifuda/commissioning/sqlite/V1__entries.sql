-- One row for each ucode that this ledger must not issue again. Identifiers are upper-case hex,
-- so text order is number order. Times are ISO 8601 in UTC.
CREATE TABLE entry (
  ucode      TEXT NOT NULL PRIMARY KEY CHECK (length(ucode) = 32),
  -- 'found': seen on a tag, and not issued here.
  status     TEXT NOT NULL CHECK (status IN ('reserved', 'written', 'retired', 'found')),
  oid        TEXT NOT NULL CHECK (oid IN ('uid', 'nid')),
  -- The serial identity of the tag, or for a tag without one, its EPC and TID.
  tag        TEXT NOT NULL,
  serialised INTEGER NOT NULL CHECK (serialised IN (0, 1)),
  epc        TEXT,
  tid        TEXT,
  uid        TEXT,
  -- The start of the tag's user memory when the row was made.
  replaced   TEXT NOT NULL,
  -- What is written in its place, with any further objects, so that a cut rewrite loses none.
  record     TEXT NOT NULL,
  -- For a tag with no serial number: 1 once the write that makes the record valid may have been sent.
  sealed     INTEGER NOT NULL DEFAULT 0 CHECK (sealed IN (0, 1)),
  reader     TEXT NOT NULL,
  created_at TEXT NOT NULL,
  changed_at TEXT NOT NULL
) WITHOUT ROWID;

CREATE INDEX entry_by_tag ON entry (tag, status);
CREATE INDEX reserved_entry ON entry (ucode) WHERE status = 'reserved';
CREATE UNIQUE INDEX one_reservation_a_tag ON entry (tag) WHERE status = 'reserved' AND serialised = 1;

PRAGMA user_version = 1;
