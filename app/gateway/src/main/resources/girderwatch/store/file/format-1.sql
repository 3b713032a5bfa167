-- Format 1, as docs/store-format.md describes it. A released file is never edited: a change is the next format's file.
-- Times are milliseconds since 1970 in UTC, a date is days since 1970, and a body is compressed with zlib.

CREATE TABLE state (id INTEGER PRIMARY KEY CHECK (id IN (1, 2)), body BLOB NOT NULL);

CREATE TABLE epoch (first_seq INTEGER PRIMARY KEY, id TEXT NOT NULL);

CREATE TABLE passage (seq INTEGER PRIMARY KEY, start INTEGER NOT NULL, damage REAL NOT NULL, body BLOB NOT NULL);
CREATE INDEX passage_by_start ON passage (start);
CREATE INDEX passage_by_damage ON passage (damage);

CREATE TABLE alarm (seq INTEGER PRIMARY KEY, id TEXT NOT NULL, time INTEGER NOT NULL, body BLOB NOT NULL);
CREATE INDEX alarm_by_id ON alarm (id);

CREATE TABLE waveform (seq INTEGER PRIMARY KEY, damage REAL NOT NULL, body BLOB NOT NULL);

CREATE TABLE log (
    id INTEGER PRIMARY KEY, time INTEGER NOT NULL, clock_set INTEGER NOT NULL,
    kind TEXT NOT NULL, subject TEXT NOT NULL, message TEXT NOT NULL, revision INTEGER NOT NULL);

CREATE TABLE traffic_day (
    date INTEGER NOT NULL, source TEXT NOT NULL, clock_set INTEGER NOT NULL, passages INTEGER NOT NULL,
    weighed INTEGER NOT NULL, tonnes REAL NOT NULL, revision INTEGER NOT NULL,
    PRIMARY KEY (date, source)) WITHOUT ROWID;

CREATE TABLE detail_day (
    date INTEGER NOT NULL, detail TEXT NOT NULL, passages INTEGER NOT NULL, damage REAL NOT NULL,
    max_range_mpa REAL NOT NULL, revision INTEGER NOT NULL,
    PRIMARY KEY (date, detail)) WITHOUT ROWID;

CREATE TABLE moment (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, clock_set INTEGER NOT NULL, revision INTEGER NOT NULL);

CREATE TABLE history (
    moment INTEGER NOT NULL, detail TEXT NOT NULL, cycles REAL, damage REAL, depth_mm REAL, length_mm REAL,
    PRIMARY KEY (moment, detail)) WITHOUT ROWID;

CREATE TABLE spectrum (
    detail TEXT NOT NULL, day INTEGER NOT NULL, days INTEGER NOT NULL, time INTEGER NOT NULL,
    clock_set INTEGER NOT NULL, seconds REAL NOT NULL, revision INTEGER NOT NULL, body BLOB NOT NULL,
    PRIMARY KEY (detail, day));

CREATE TABLE slice (
    id INTEGER PRIMARY KEY, detail TEXT NOT NULL, day INTEGER NOT NULL, time INTEGER NOT NULL,
    clock_set INTEGER NOT NULL, seconds REAL NOT NULL, body BLOB NOT NULL);

CREATE TABLE renaming (id INTEGER PRIMARY KEY, last_seq INTEGER NOT NULL, body BLOB NOT NULL);
