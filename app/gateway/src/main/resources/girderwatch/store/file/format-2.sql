-- Format 2. It only adds tables, so that a store of format 1 can be read as it is. The state is migrated in Java.

-- An index of the passages from first_seq to last_seq, which started from earliest to latest. FigureBlock describes figures.
CREATE TABLE passage_figures (
    first_seq INTEGER PRIMARY KEY, last_seq INTEGER NOT NULL, earliest INTEGER NOT NULL, latest INTEGER NOT NULL,
    figures BLOB NOT NULL);
