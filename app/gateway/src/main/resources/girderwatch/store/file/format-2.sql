-- Format 2. It only adds tables, so that a store of format 1 can be read as it is. The state is migrated in Java.

-- An index of the passages from first_seq to last_seq, which started from earliest to latest. FigureBlock describes figures.
-- They are corrected, and have the details' ids as they were after so many rows of renaming.
CREATE TABLE passage_figures (
    first_seq INTEGER PRIMARY KEY, last_seq INTEGER NOT NULL, earliest INTEGER NOT NULL, latest INTEGER NOT NULL,
    renamings INTEGER NOT NULL, figures BLOB NOT NULL);

-- The hash of each permanent line of the log, which covers the hash before it. Row 0 repeats the last line's.
CREATE TABLE log_hash (id INTEGER PRIMARY KEY, line INTEGER NOT NULL, hash TEXT NOT NULL);
INSERT INTO log_hash VALUES (0, 0, '');

-- Corrected figures, which lie over those in a passage's body. NULL is unknown.
CREATE TABLE corrected_passage (
    seq INTEGER NOT NULL, detail TEXT NOT NULL, damage REAL, max_range_mpa REAL, peak_mpa REAL, cycles REAL,
    depth_mm REAL, length_mm REAL, PRIMARY KEY (seq, detail)) WITHOUT ROWID;
CREATE TABLE corrected_weight (seq INTEGER PRIMARY KEY, factor REAL);
