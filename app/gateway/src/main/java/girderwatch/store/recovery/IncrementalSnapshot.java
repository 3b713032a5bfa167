package girderwatch.store.recovery;

import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoredState;
import java.nio.file.Path;
import java.util.List;

/**
 * An incremental snapshot, which the manual calls a small one: the state, and the rows that have changed since a full snapshot. It saves a large store between
 * the full ones, which take a reading of all of it. Waveforms are left out.
 */
final class IncrementalSnapshot {
    private static final String WHOLE = "";

    /** A table, its key, and which rows are newer than the full snapshot; a table without a key is taken whole. */
    private record Table(String name, String key, String newer) {}

    private static final List<Table> TABLES = List.of(
            new Table("state", WHOLE, "true"),
            new Table("epoch", WHOLE, "true"),
            new Table("slice", WHOLE, "true"),
            new Table("passage", "seq", "seq > :seq"),
            new Table("alarm", "seq", "seq > :seq"),
            new Table("log", "id", "revision > :revision"),
            new Table("log_hash", "id", "id = 0 OR id IN (SELECT id FROM main.log)"),
            new Table("traffic_day", "date, source", "revision > :revision"),
            new Table("detail_day", "date, detail", "revision > :revision"),
            new Table("moment", "id", "revision > :revision"),
            new Table("history", "moment, detail", "moment IN (SELECT id FROM main.moment)"),
            new Table("spectrum", "detail, day", "revision > :revision"));

    private IncrementalSnapshot() {}

    /** Writes what the store has gained since the full snapshot whose header is given. */
    static void write(Path store, StoreHeader full, Path target) {
        try (Sql sql = Sql.building(target)) {
            sql.attach("store", store, "mode=ro");
            sql.atomically(() -> {
                for (Table table : TABLES) {
                    String newer = table.newer()
                            .replace(":seq", Long.toString(full.seq()))
                            .replace(":revision", Long.toString(full.revision()));
                    sql.script("CREATE TABLE main.%1$s AS SELECT * FROM store.%1$s WHERE %2$s"
                            .formatted(table.name(), newer));
                }
            });
        }
    }

    /** Checks the file, and that it belongs to this full snapshot. */
    static StoredState verify(Path incremental, StoreHeader full) {
        try (Sql sql = Sql.readingOffline(incremental)) {
            StoredState state = Schema.verifyContent(sql);
            if (!state.head().lineage().equals(full.lineage())) {
                throw StoreException.damaged("it does not continue its full snapshot");
            }
            return state;
        }
    }

    /** Brings a copy of the full snapshot up to date. */
    static void apply(Path incremental, Sql copy) {
        attach(incremental, copy);
        copy.atomically(() -> {
            for (Table table : tablesIn(copy)) {
                if (table.key().equals(WHOLE)) {
                    copy.script("DELETE FROM main." + table.name());
                }
                copy.script("INSERT OR REPLACE INTO main.%1$s SELECT * FROM newer.%1$s".formatted(table.name()));
            }
        });
        copy.script("DETACH newer");
    }

    /** Makes the full snapshot read as if it had been brought up to date, on a disk that has no room for a copy. */
    static void overlay(Path incremental, Sql full) {
        attach(incremental, full);
        for (Table table : tablesIn(full)) {
            String older = table.key().equals(WHOLE)
                    ? ""
                    : " UNION ALL SELECT * FROM main.%1$s WHERE (%2$s) NOT IN (SELECT %2$s FROM newer.%1$s)";
            full.script(
                    ("CREATE TEMP VIEW %1$s AS SELECT * FROM newer.%1$s" + older).formatted(table.name(), table.key()));
        }
    }

    /** A snapshot of an older format lacks the tables that came later. */
    private static List<Table> tablesIn(Sql sql) {
        List<String> present = sql.list("SELECT name FROM newer.sqlite_schema", row -> row.getString(1));
        return TABLES.stream().filter(table -> present.contains(table.name())).toList();
    }

    private static void attach(Path incremental, Sql sql) {
        sql.attach("newer", incremental, "immutable=1&mode=ro");
    }
}
