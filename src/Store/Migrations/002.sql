-- Everything stored now belongs to a reading. FormatTwo empties the tables whose names end in _1 into the new ones.
-- Visits count under the switch 0 and spans under -1. A checksum is a CRC-32C, and shows a packed value that was damaged.

DROP VIEW visits;
DROP VIEW spans;
DROP INDEX visit_tails;
DROP INDEX span_tails;
ALTER TABLE event_blocks RENAME TO event_blocks_1;
ALTER TABLE visit_rows RENAME TO visit_rows_1;
ALTER TABLE span_rows RENAME TO span_rows_1;
ALTER TABLE rejected_lines RENAME TO rejected_lines_1;

-- The files that format 1 read. It did not record which events came from which, so they serve only to know a file again.
ALTER TABLE files RENAME TO migrated_files;
ALTER TABLE migrated_files ADD COLUMN is_read_again INTEGER NOT NULL DEFAULT 0; -- whether it has a reading of its own by now
ALTER TABLE migrated_files ADD COLUMN is_forgotten INTEGER NOT NULL DEFAULT 0;  -- whether a forget may have removed its events

ALTER TABLE switches ADD COLUMN request_blocks INTEGER NOT NULL DEFAULT 0; -- how many it should have
ALTER TABLE request_blocks ADD COLUMN checksum INTEGER;
ALTER TABLE pairing_checkpoints ADD COLUMN checksum INTEGER;

-- One file, read with one set of options. A rotated log changes its path, so a file is known by its content.
CREATE TABLE readings (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    path           TEXT,          -- NULL for the one that holds all that format 1 stored
    options        TEXT NOT NULL, -- as flags
    format         TEXT,
    read_us        INTEGER,
    first_us       INTEGER,       -- of its lines, heartbeats apart, whether or not they are still kept
    last_us        INTEGER,
    lines_used     INTEGER NOT NULL DEFAULT 0,
    lines_ignored  INTEGER NOT NULL DEFAULT 0,
    lines_rejected INTEGER NOT NULL DEFAULT 0,
    stamp          TEXT,          -- the file's size, time and last bytes; NULL if it must be read again even if they are the same
    head_bytes     INTEGER,
    head_hash      TEXT,
    content_bytes  INTEGER,       -- unpacked
    content_hash   TEXT,
    outline_hash   TEXT,          -- of the options and the text less all that is not ASCII; NULL if all is
    is_guessed     INTEGER,       -- whether its code page was
    copy_of        INTEGER,       -- the reading of the same log in another encoding, which counts in its place
    progress       TEXT           -- JSON: where reading can resume; NULL if it cannot
);

CREATE INDEX readings_by_path ON readings (path);
CREATE INDEX readings_by_stamp ON readings (stamp);
CREATE INDEX readings_by_head ON readings (head_bytes, head_hash);
CREATE INDEX readings_by_outline ON readings (outline_hash) WHERE outline_hash IS NOT NULL;

-- The switches that a reading tells of, and how they behave.
CREATE TABLE reading_switches (
    switch_id             INTEGER NOT NULL,
    reading_id            INTEGER NOT NULL,
    format                TEXT NOT NULL,
    refuses_when_full     INTEGER,
    waits_only_when_full  INTEGER NOT NULL,
    shortest_lost_hold_us INTEGER NOT NULL,
    supervisor            TEXT,
    pruned_from_us        INTEGER, -- the first and last of its events that retention removed
    pruned_to_us          INTEGER,
    lacks_old_events      INTEGER NOT NULL DEFAULT 0, -- whether it was read after the cut, and had events before that
    PRIMARY KEY (switch_id, reading_id)
) WITHOUT ROWID;

-- What a reading has of each hour. The counts and times leave out heartbeats, and an end is the time that an event reaches to.
CREATE TABLE reading_hours (
    switch_id    INTEGER NOT NULL,
    hour         INTEGER NOT NULL,
    reading_id   INTEGER NOT NULL,
    block_id     INTEGER, -- NULL for visits and spans
    events       INTEGER NOT NULL,
    first_us     INTEGER NOT NULL,
    last_us      INTEGER NOT NULL,
    first_end_us INTEGER NOT NULL,
    last_end_us  INTEGER NOT NULL,
    PRIMARY KEY (switch_id, hour, reading_id)
) WITHOUT ROWID;

CREATE INDEX reading_hours_by_reading ON reading_hours (reading_id);

-- The events of one switch and hour, packed (see EventCodec). Readings that have the very same ones share a block.
CREATE TABLE event_blocks (id INTEGER PRIMARY KEY AUTOINCREMENT, checksum INTEGER NOT NULL, events BLOB NOT NULL);

-- Retention has removed what a switch had before this, and it is not taken again.
CREATE TABLE cuts (
    switch_id    INTEGER PRIMARY KEY,
    kept_from_us INTEGER NOT NULL,
    newest_us    INTEGER -- the switch's last event when it was cut
);

-- The requests that were unsettled at a switch's cut, as JSON. Their events are gone, so pairing starts from these.
CREATE TABLE carried_requests (id INTEGER PRIMARY KEY, switch_id INTEGER NOT NULL, request TEXT NOT NULL);

-- tail_of is set on what came from an unfinished last line: to the reading's id, or to that of its row in migrated_files.
CREATE TABLE visit_rows (
    arrived_us INTEGER NOT NULL,
    delay_us   INTEGER NOT NULL,
    wait_us    INTEGER NOT NULL,
    message    TEXT NOT NULL,
    station_id INTEGER NOT NULL,
    type_id    INTEGER NOT NULL,
    phase_id   INTEGER NOT NULL,
    reading_id INTEGER NOT NULL,
    priority   INTEGER,
    parent     TEXT NOT NULL,
    tail_of    INTEGER,
    PRIMARY KEY (arrived_us, delay_us, wait_us, message, station_id, type_id, phase_id, reading_id)
) WITHOUT ROWID;

CREATE TABLE span_rows (
    start_us      INTEGER NOT NULL,
    trace         TEXT NOT NULL,
    span          TEXT NOT NULL,
    service_id    INTEGER NOT NULL,
    kind          INTEGER NOT NULL,
    duration_us   INTEGER NOT NULL, -- -1 if it had not ended
    parent        TEXT NOT NULL,
    reading_id    INTEGER NOT NULL,
    operation     TEXT NOT NULL,
    link_trace    TEXT NOT NULL,
    link_span     TEXT NOT NULL,
    sampled_share REAL,
    tail_of       INTEGER,
    PRIMARY KEY (start_us, trace, span, service_id, kind, duration_us, parent, reading_id)
) WITHOUT ROWID;

CREATE INDEX visit_tails ON visit_rows (tail_of) WHERE tail_of IS NOT NULL;
CREATE INDEX span_tails ON span_rows (tail_of) WHERE tail_of IS NOT NULL;

CREATE TABLE rejections (
    reading_id   INTEGER NOT NULL,
    ordinal      INTEGER NOT NULL, -- among the reading's, from 1
    line         INTEGER NOT NULL,
    reason       TEXT NOT NULL,
    text         TEXT NOT NULL,
    occurrence   INTEGER NOT NULL, -- tells equal lines of one file apart
    near_us      INTEGER,          -- the newest time before it in its file, for retention
    is_long_hold INTEGER NOT NULL, -- whether it is a hold past the limit on length
    file         TEXT,             -- these two are only for what format 1 stored
    tail_of      INTEGER,
    PRIMARY KEY (reading_id, ordinal)
) WITHOUT ROWID;

-- Derived from the requests: those that arrived in each half hour, for the operator's own queries.
CREATE TABLE half_hour_rows (
    switch_id   INTEGER NOT NULL,
    class_id    INTEGER NOT NULL,
    start       TEXT NOT NULL,
    requests    INTEGER NOT NULL,
    connected   INTEGER NOT NULL,
    waited      INTEGER NOT NULL,
    abandoned   INTEGER NOT NULL,
    refused     INTEGER NOT NULL,
    ended       INTEGER NOT NULL,
    wait_us     INTEGER NOT NULL,
    hold_us     INTEGER NOT NULL,
    PRIMARY KEY (switch_id, class_id, start)
) WITHOUT ROWID;

-- CROSS JOIN fixes the order of the loops, so that a condition on any of the first three columns uses the key.
CREATE VIEW half_hours AS
SELECT s.name AS switch, c.name AS class, h.start, h.requests, h.connected, h.waited, h.abandoned, h.refused, h.ended,
    h.wait_us / 1e6 AS wait_seconds, h.hold_us / 1e6 AS hold_seconds
FROM switches s CROSS JOIN classes c CROSS JOIN half_hour_rows h ON h.switch_id = s.id AND h.class_id = c.id;

CREATE VIEW copies AS SELECT id FROM readings WHERE copy_of IS NOT NULL;

CREATE VIEW files AS
SELECT id, path, format, lines_used, lines_ignored, lines_rejected, content_bytes AS bytes, options FROM readings WHERE path IS NOT NULL
UNION ALL
SELECT -id, path, format, lines_used, lines_ignored, lines_rejected, bytes, read_as FROM migrated_files WHERE NOT is_read_again;

-- A line that several readings have is shown once, as the last of them has it.
CREATE VIEW rejected_lines AS
SELECT ifnull(j.file, r.path) AS file, j.line, j.reason, j.text, j.occurrence, ifnull(j.near_us, -1) AS near_us
FROM (
    SELECT max(reading_id) AS reading_id, file, line, reason, text, occurrence, near_us
    FROM rejections WHERE reading_id NOT IN copies GROUP BY text, occurrence
) j
JOIN readings r ON r.id = j.reading_id
ORDER BY 1, 2;

CREATE VIEW visits AS
SELECT v.message, s.name AS station, t.name AS type, p.name AS phase, max(v.priority) AS priority, nullif(max(v.parent), '') AS parent,
    strftime('%Y-%m-%dT%H:%M:%S', v.arrived_us / 1000000, 'unixepoch') || printf('.%06dZ', v.arrived_us % 1000000) AS arrived,
    v.wait_us / 1e6 AS wait_seconds, (v.delay_us - v.wait_us) / 1e6 AS service_seconds
FROM visit_rows v
JOIN labels s ON s.id = v.station_id
LEFT JOIN labels t ON t.id = v.type_id
LEFT JOIN labels p ON p.id = v.phase_id
WHERE v.reading_id NOT IN copies
GROUP BY v.arrived_us, v.delay_us, v.wait_us, v.message, v.station_id, v.type_id, v.phase_id;

CREATE VIEW spans AS
SELECT r.trace, r.span, nullif(r.parent, '') AS parent, s.name AS service, max(r.operation) AS operation,
    CASE r.kind WHEN 2 THEN 'server' WHEN 3 THEN 'client' WHEN 4 THEN 'producer' WHEN 5 THEN 'consumer' ELSE 'internal' END AS kind,
    strftime('%Y-%m-%dT%H:%M:%S', r.start_us / 1000000, 'unixepoch') || printf('.%06dZ', r.start_us % 1000000) AS started,
    nullif(r.duration_us, -1) / 1e6 AS duration_seconds
FROM span_rows r
JOIN labels s ON s.id = r.service_id
WHERE r.reading_id NOT IN copies
GROUP BY r.start_us, r.trace, r.span, r.service_id, r.kind, r.duration_us, r.parent;
