-- Times are microseconds since 1970-01-01 UTC. An id of 0 and empty text stand for "not given".

CREATE TABLE switches (
    id               INTEGER PRIMARY KEY,
    name             TEXT NOT NULL UNIQUE,
    format           TEXT,
    first_us         INTEGER, -- the span of its events, heartbeats apart
    last_us          INTEGER,
    unpaired_from_us INTEGER, -- events from here on are not yet in paired_requests
    retry_gap_us     INTEGER  -- the setting that paired_requests was built with
);

CREATE TABLE classes (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

CREATE TABLE terminals (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

-- One row a used line. The key is the line's content, which is what makes rereading safe.
CREATE TABLE events (
    switch_id   INTEGER NOT NULL,
    time_us     INTEGER NOT NULL,
    kind        INTEGER NOT NULL,
    class_id    INTEGER NOT NULL,
    terminal_id INTEGER NOT NULL,
    port        TEXT NOT NULL,
    request_id  TEXT NOT NULL,
    units       INTEGER NOT NULL,
    wait_us     INTEGER NOT NULL,
    hold_us     INTEGER NOT NULL,
    occurrence  INTEGER NOT NULL, -- tells equal lines of one file apart
    position    INTEGER NOT NULL, -- orders the events of one instant
    PRIMARY KEY (switch_id, time_us, kind, class_id, terminal_id, port, request_id, units, wait_us, hold_us, occurrence)
) WITHOUT ROWID;

-- Derived from events. Keyed by the day on which a request was settled, so that a night only appends
-- and a window reads only the days from its start on.
CREATE TABLE paired_requests (
    switch_id   INTEGER NOT NULL,
    settled_day INTEGER NOT NULL,
    number      INTEGER NOT NULL,
    class_id    INTEGER NOT NULL,
    terminal_id INTEGER NOT NULL,
    units       INTEGER NOT NULL,
    state       INTEGER NOT NULL,
    arrived_us  INTEGER NOT NULL,
    wait_us     INTEGER NOT NULL, -- until it connected or left
    hold_us     INTEGER NOT NULL,
    refusals    INTEGER NOT NULL,
    start_rank  INTEGER NOT NULL, -- places among the events of their instants
    end_rank    INTEGER NOT NULL,
    by_terminal INTEGER NOT NULL, -- 1 if only the terminal ties the hold's end to its start
    PRIMARY KEY (switch_id, settled_day, number)
) WITHOUT ROWID;

-- Derived from events: those that belong to no request.
CREATE TABLE lone_events (
    switch_id INTEGER NOT NULL,
    time_us   INTEGER NOT NULL,
    rank      INTEGER NOT NULL,
    kind      INTEGER NOT NULL,
    class_id  INTEGER NOT NULL,
    PRIMARY KEY (switch_id, time_us, rank)
) WITHOUT ROWID;

-- Derived from events: the requests unsettled at the start of a day, so that pairing can resume there.
CREATE TABLE pairing_checkpoints (
    switch_id INTEGER NOT NULL,
    day       INTEGER NOT NULL,
    unsettled TEXT NOT NULL,
    PRIMARY KEY (switch_id, day)
);

-- A rotated log reuses its path, so a file is also known by how it starts.
CREATE TABLE files (
    path           TEXT NOT NULL,
    head_hash      TEXT NOT NULL,
    head_bytes     INTEGER NOT NULL,
    format         TEXT NOT NULL,
    switch_option  TEXT NOT NULL,
    read_as        TEXT NOT NULL,
    lines_used     INTEGER NOT NULL,
    lines_ignored  INTEGER NOT NULL,
    lines_rejected INTEGER NOT NULL,
    PRIMARY KEY (path, head_hash)
);

CREATE TABLE rejected_lines (
    file       TEXT NOT NULL,
    line       INTEGER NOT NULL,
    reason     TEXT NOT NULL,
    text       TEXT NOT NULL,
    occurrence INTEGER NOT NULL,
    UNIQUE (text, occurrence)
);

CREATE VIEW requests AS
SELECT s.name AS switch, c.name AS class, t.name AS terminal, r.units,
    strftime('%Y-%m-%dT%H:%M:%fZ', r.arrived_us / 1e6, 'unixepoch') AS arrived,
    CASE r.state WHEN 5 THEN 'abandoned' WHEN 6 THEN 'refused' WHEN 7 THEN 'waiting' ELSE 'connected' END AS outcome,
    CASE WHEN r.state <> 7 THEN r.wait_us / 1e6 END AS wait_seconds,
    CASE WHEN r.state <= 2 THEN r.hold_us / 1e6 END AS hold_seconds,
    CASE r.state WHEN 0 THEN 'normal' WHEN 1 THEN 'cut' WHEN 2 THEN 'cut' WHEN 3 THEN 'open' WHEN 4 THEN 'lost' END AS hold_end,
    r.refusals
FROM paired_requests r
JOIN switches s ON s.id = r.switch_id
JOIN classes c ON c.id = r.class_id
LEFT JOIN terminals t ON t.id = r.terminal_id;
