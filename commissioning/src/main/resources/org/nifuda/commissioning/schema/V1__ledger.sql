-- For SQLite and PostgreSQL alike. Identifiers are upper-case hex, sorted by octet, so text order
-- is number order. Times are ISO 8601 in UTC. Writers take turns, and number rows themselves.

CREATE TABLE ucode_range (
  first_ucode ${hex} NOT NULL PRIMARY KEY,
  last_ucode  ${hex} NOT NULL,
  -- Null for a range that a job registered by using it.
  name        TEXT UNIQUE,
  who         TEXT NOT NULL,
  created_at  TEXT NOT NULL
);

CREATE TABLE list (
  id          ${id} PRIMARY KEY,
  name        TEXT NOT NULL UNIQUE,
  -- SHA-256 of the rows, however their file was saved.
  digest      TEXT NOT NULL,
  -- Where items without a ucode get one.
  first_ucode ${hex},
  last_ucode  ${hex},
  who         TEXT NOT NULL,
  changed_at  TEXT NOT NULL
);

CREATE TABLE item (
  id     ${id} PRIMARY KEY,
  list   BIGINT NOT NULL,
  -- The row of the file. Null for an item that has had a tag, and has since left the list.
  line   INTEGER,
  name   TEXT NOT NULL,
  -- A JSON object: the row's cells by heading.
  fields TEXT NOT NULL,
  -- The ucode that the list gives it. It is spent once it has been retired.
  listed ${hex},
  spent  INTEGER NOT NULL DEFAULT 0 CHECK (spent IN (0, 1)),
  -- 'blocked': its listed ucode was found on a tag that this ledger did not write.
  state  TEXT NOT NULL CHECK (state IN ('waiting', 'reserved', 'written', 'blocked'))
);

CREATE INDEX item_by_state ON item (list, state, line);
CREATE INDEX item_by_ucode ON item (listed) WHERE listed IS NOT NULL;

-- One row for each ucode that this ledger must not issue again.
CREATE TABLE entry (
  ucode      ${hex} NOT NULL PRIMARY KEY CHECK (length(ucode) = 32),
  -- 'found': seen on a tag, and not issued here.
  status     TEXT NOT NULL CHECK (status IN ('reserved', 'written', 'retired', 'found')),
  oid        TEXT NOT NULL CHECK (oid IN ('uid', 'nid')),
  item       BIGINT,
  -- The serial identity of the tag, or for a tag without one, its EPC and TID.
  tag        TEXT NOT NULL,
  serialised INTEGER NOT NULL CHECK (serialised IN (0, 1)),
  epc        TEXT,
  tid        TEXT,
  uid        TEXT,
  chip       TEXT,
  -- The start of the tag's user memory when the row was made.
  replaced   TEXT NOT NULL,
  -- What is written in its place, with any further objects, so that a cut rewrite loses none.
  record     TEXT NOT NULL,
  -- For a tag with no serial number: 1 once the write that makes the record valid may have been sent.
  sealed     INTEGER NOT NULL DEFAULT 0 CHECK (sealed IN (0, 1)),
  -- Where it was written, or until then reserved.
  reader     TEXT NOT NULL,
  station    TEXT NOT NULL,
  who        TEXT NOT NULL,
  -- Why it was retired.
  detail     TEXT,
  created_at TEXT NOT NULL,
  changed_at TEXT NOT NULL
) ${clustered};

CREATE INDEX entry_by_tag ON entry (tag, status);
CREATE INDEX entry_by_item ON entry (item) WHERE item IS NOT NULL;
CREATE INDEX reserved_entry ON entry (ucode) WHERE status = 'reserved';
CREATE UNIQUE INDEX one_reservation_a_tag ON entry (tag) WHERE status = 'reserved' AND serialised = 1;

-- Every step of every attempt. Rows are only ever added.
CREATE TABLE history (
  id         ${id} PRIMARY KEY,
  action     TEXT NOT NULL CHECK (action IN ('reserved', 'resumed', 'written', 'failed', 'released', 'retired')),
  ucode      ${hex},
  -- The item, and its cells as they were then.
  item       BIGINT,
  fields     TEXT,
  serialised INTEGER NOT NULL,
  epc        TEXT,
  tid        TEXT,
  uid        TEXT,
  chip       TEXT,
  reader     TEXT,
  station    TEXT NOT NULL,
  who        TEXT NOT NULL,
  detail     TEXT,
  created_at TEXT NOT NULL
);

CREATE INDEX history_by_ucode ON history (ucode, id);

${version} 1;
