package girderwatch.store.recovery;

import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Makes an old copy of the store equal to the store, by writing only the rows that differ. A full-grown store changes by
 * less than a hundredth in a day, so this is what lets it have a daily snapshot without wearing the card out.
 */
final class SnapshotUpdater {
    private SnapshotUpdater() {}

    /** Updates the copy in one transaction, which a power cut leaves done or not begun, and then checks it. */
    static void update(Path copy, Path store, Schema schema) {
        try (Sql sql = Sql.updating(copy)) {
            if (Schema.formatOf(sql) != schema.format()) {
                throw StoreException.damaged("the copy is of another format");
            }
            sql.attach("store", store, "mode=ro");
            sql.atomically(
                    () -> sql.list("SELECT name FROM store.sqlite_schema WHERE type = 'table'", row -> row.getString(1))
                            .forEach(table -> update(sql, table)));
        }
        schema.verifyOffline(copy);
    }

    /** Rows are deleted first, so that the new ones can take their pages. */
    private static void update(Sql sql, String table) {
        List<String> key = columns(sql, table, "pk > 0");
        List<String> all = columns(sql, table, "true");
        sql.script("DELETE FROM main.%1$s AS old WHERE NOT EXISTS (SELECT 1 FROM store.%1$s AS new WHERE %2$s = %3$s)"
                .formatted(table, row("new.", key), row("old.", key)));
        sql.script("""
                INSERT INTO main.%1$s SELECT * FROM store.%1$s WHERE true
                ON CONFLICT DO UPDATE SET %2$s = %3$s WHERE %2$s IS NOT %3$s""".formatted(table, row("", all), row("excluded.", all)));
    }

    private static List<String> columns(Sql sql, String table, String condition) {
        return sql.list(
                "SELECT name FROM pragma_table_info(?, 'store') WHERE " + condition, row -> row.getString(1), table);
    }

    private static String row(String prefix, List<String> columns) {
        return columns.stream().map(column -> prefix + column).collect(Collectors.joining(", ", "(", ")"));
    }
}
