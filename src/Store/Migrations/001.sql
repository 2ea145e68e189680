-- Times are microseconds since 1970-01-01 UTC, and hours and days are counted from then too.
-- An id of 0 and empty text stand for "not given". tail_of marks what came from a file's unfinished last line.

CREATE TABLE settings (name TEXT PRIMARY KEY, value) WITHOUT ROWID;

CREATE TABLE switches (
    id               INTEGER PRIMARY KEY,
    name             TEXT NOT NULL UNIQUE,
    format           TEXT,
    unpaired_from_us INTEGER, -- events from here on are not yet in request_blocks
    retry_gap_us     INTEGER  -- the setting that request_blocks was built with
);

CREATE TABLE classes (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

CREATE TABLE terminals (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

-- Of stations, services, message types and phases.
CREATE TABLE labels (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

-- The used lines of a switch's logs, packed by the hour (see EventCodec). They are kept to tell new lines from old and to
-- pair again when an old file turns up. Rows of their own would take four times the space and most of a run's time.
CREATE TABLE event_blocks (
    switch_id INTEGER NOT NULL,
    hour      INTEGER NOT NULL,
    events    BLOB NOT NULL,
    UNIQUE (switch_id, hour)
);

-- What each hour holds, heartbeats apart. Visits and spans count under the switch 0.
CREATE TABLE activity (
    hour        INTEGER NOT NULL,
    switch_id   INTEGER NOT NULL,
    events      INTEGER NOT NULL,
    first_us    INTEGER NOT NULL,
    last_us     INTEGER NOT NULL,
    last_end_us INTEGER NOT NULL,
    PRIMARY KEY (hour, switch_id)
) WITHOUT ROWID;

-- Derived from the events: the requests that were settled on a day, some thousands to a row. A night only appends, and a
-- window reads only the days from its start on. A row for each request would double the time of a run.
CREATE TABLE request_blocks (
    switch_id INTEGER NOT NULL,
    day       INTEGER NOT NULL, -- 131071 for those that later events may still change
    part      INTEGER NOT NULL,
    from_us   INTEGER NOT NULL, -- the earliest arrival
    unit_us   INTEGER NOT NULL,
    requests  TEXT NOT NULL,    -- JSON: a list of [class, terminal, arrival after from_us, hold, wait, marks, start rank, end rank,
                                -- units, refusals]. Those from the wait on are left off the end if they are 0, 8, 1, 1, 1 and 0.
                                -- Marks are the state, plus 8 if only the terminal ties the hold's end to its start.
                                -- A rank is a place among the events of one instant.
    UNIQUE (switch_id, day, part)
);

-- Derived from the events: those that belong to no request.
CREATE TABLE lone_events (
    switch_id INTEGER NOT NULL,
    time_us   INTEGER NOT NULL,
    rank      INTEGER NOT NULL,
    kind      INTEGER NOT NULL,
    class_id  INTEGER NOT NULL,
    PRIMARY KEY (switch_id, time_us, rank)
) WITHOUT ROWID;

-- Derived from the events: the requests unsettled at the start of a day, so that pairing can resume there.
CREATE TABLE pairing_checkpoints (
    switch_id INTEGER NOT NULL,
    day       INTEGER NOT NULL,
    unsettled TEXT NOT NULL,
    PRIMARY KEY (switch_id, day)
);

CREATE TABLE visit_rows (
    arrived_us  INTEGER NOT NULL,
    delay_us    INTEGER NOT NULL,
    wait_us     INTEGER NOT NULL,
    message     TEXT NOT NULL,
    station_id  INTEGER NOT NULL,
    type_id     INTEGER NOT NULL,
    phase_id    INTEGER NOT NULL,
    priority    INTEGER,
    parent      TEXT NOT NULL,
    tail_of     INTEGER,
    PRIMARY KEY (arrived_us, delay_us, wait_us, message, station_id, type_id, phase_id)
) WITHOUT ROWID;

CREATE INDEX visit_tails ON visit_rows (tail_of) WHERE tail_of IS NOT NULL;

CREATE TABLE span_rows (
    start_us      INTEGER NOT NULL,
    trace         TEXT NOT NULL,
    span          TEXT NOT NULL,
    service_id    INTEGER NOT NULL,
    kind          INTEGER NOT NULL,
    duration_us   INTEGER NOT NULL, -- -1 if it had not ended
    parent        TEXT NOT NULL,
    operation     TEXT NOT NULL,
    link_trace    TEXT NOT NULL,
    link_span     TEXT NOT NULL,
    sampled_share REAL,
    tail_of       INTEGER,
    PRIMARY KEY (start_us, trace, span, service_id, kind, duration_us, parent)
) WITHOUT ROWID;

CREATE INDEX span_tails ON span_rows (tail_of) WHERE tail_of IS NOT NULL;

-- A rotated log changes its path, so a file is known by its content: how its text starts, and how the part read ends.
CREATE TABLE files (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    path           TEXT NOT NULL,
    format         TEXT NOT NULL,
    lines_used     INTEGER NOT NULL,
    lines_ignored  INTEGER NOT NULL,
    lines_rejected INTEGER NOT NULL,
    head_hash      TEXT NOT NULL,
    head_bytes     INTEGER NOT NULL,
    bytes          INTEGER NOT NULL,
    end_hash       TEXT NOT NULL,
    modified_ticks INTEGER,         -- NULL if it must be looked at again even if it has not changed
    options        TEXT NOT NULL,   -- all that it was read with
    switch_option  TEXT NOT NULL,
    read_as        TEXT NOT NULL,   -- those that changed what its lines mean
    progress       TEXT NOT NULL    -- where reading can resume
);

CREATE INDEX files_by_head ON files (head_hash);

CREATE INDEX files_by_head_bytes ON files (head_bytes);

CREATE TABLE rejected_lines (
    file       TEXT NOT NULL,
    line       INTEGER NOT NULL,
    reason     TEXT NOT NULL,
    text       TEXT NOT NULL,
    occurrence INTEGER NOT NULL, -- tells equal lines of one file apart
    near_us    INTEGER NOT NULL, -- the newest time before it in its file, for retention
    tail_of    INTEGER,
    UNIQUE (text, occurrence)
);

CREATE TABLE runs (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    started_us      INTEGER NOT NULL,
    trigger         TEXT NOT NULL,
    what_if         INTEGER NOT NULL,
    outcome         TEXT NOT NULL, -- running, done, failed or interrupted
    version         TEXT NOT NULL,
    finished_us     INTEGER,
    error           TEXT,
    refused_files   INTEGER,
    newest_event_us INTEGER,
    folder          TEXT,
    ports           INTEGER,       -- recommended, over all switches
    settings        TEXT NOT NULL, -- JSON, like the next two
    inputs          TEXT,
    digest          TEXT
);

CREATE TABLE run_plans (run_id INTEGER PRIMARY KEY, plan_json_gzip BLOB NOT NULL);

CREATE TABLE replan_requests (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    asked_us INTEGER NOT NULL,
    options  TEXT NOT NULL, -- JSON
    attempts INTEGER NOT NULL,
    run_id   INTEGER        -- the latest attempt
);

CREATE VIEW requests AS
SELECT s.name AS switch, c.name AS class, t.name AS terminal, r.units,
    strftime('%Y-%m-%dT%H:%M:%fZ', r.arrived_us / 1e6, 'unixepoch') AS arrived,
    CASE r.state WHEN 5 THEN 'abandoned' WHEN 6 THEN 'refused' WHEN 7 THEN 'waiting' ELSE 'connected' END AS outcome,
    CASE WHEN r.state <> 7 THEN r.wait_us / 1e6 END AS wait_seconds,
    CASE WHEN r.state <= 2 THEN r.hold_us / 1e6 END AS hold_seconds,
    CASE r.state WHEN 0 THEN 'normal' WHEN 1 THEN 'cut' WHEN 2 THEN 'cut' WHEN 3 THEN 'open' WHEN 4 THEN 'lost' END AS hold_end,
    r.refusals
FROM (
    SELECT switch_id, json_extract(value, '$[0]') AS class_id, json_extract(value, '$[1]') AS terminal_id,
        from_us + unit_us * json_extract(value, '$[2]') AS arrived_us, unit_us * json_extract(value, '$[3]') AS hold_us,
        unit_us * ifnull(json_extract(value, '$[4]'), 0) AS wait_us, ifnull(json_extract(value, '$[5]'), 8) & 7 AS state,
        ifnull(json_extract(value, '$[8]'), 1) AS units, ifnull(json_extract(value, '$[9]'), 0) AS refusals
    FROM request_blocks, json_each(request_blocks.requests)
) r
JOIN switches s ON s.id = r.switch_id
CROSS JOIN classes c ON c.id = r.class_id
LEFT JOIN terminals t ON t.id = r.terminal_id;

CREATE VIEW visits AS
SELECT v.message, s.name AS station, t.name AS type, p.name AS phase, v.priority, nullif(v.parent, '') AS parent,
    strftime('%Y-%m-%dT%H:%M:%S', v.arrived_us / 1000000, 'unixepoch') || printf('.%06dZ', v.arrived_us % 1000000) AS arrived,
    v.wait_us / 1e6 AS wait_seconds, (v.delay_us - v.wait_us) / 1e6 AS service_seconds
FROM visit_rows v
JOIN labels s ON s.id = v.station_id
LEFT JOIN labels t ON t.id = v.type_id
LEFT JOIN labels p ON p.id = v.phase_id;

CREATE VIEW spans AS
SELECT r.trace, r.span, nullif(r.parent, '') AS parent, s.name AS service, r.operation,
    CASE r.kind WHEN 2 THEN 'server' WHEN 3 THEN 'client' WHEN 4 THEN 'producer' WHEN 5 THEN 'consumer' ELSE 'internal' END AS kind,
    strftime('%Y-%m-%dT%H:%M:%S', r.start_us / 1000000, 'unixepoch') || printf('.%06dZ', r.start_us % 1000000) AS started,
    nullif(r.duration_us, -1) / 1e6 AS duration_seconds
FROM span_rows r
JOIN labels s ON s.id = r.service_id;
