package girderwatch.store.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The store's formats. Format n is reached from n - 1 by the resource {@code format-n.sql}, so a new store and a
 * migrated one are built by the same statements.
 *
 * @param steps the scripts, from format 1
 */
public record Schema(List<String> steps) {
    public static final Schema CURRENT = new Schema(IntStream.rangeClosed(1, Checkpoint.FORMAT)
            .mapToObj(format -> resource("format-" + format + ".sql"))
            .toList());

    /** "GWST", in the file's header. */
    private static final int APPLICATION_ID = 0x47575354;

    private static final Pattern CREATE_TABLE = Pattern.compile("CREATE TABLE ([^;]*)");

    public int format() {
        return steps.size();
    }

    public void create(Sql sql) {
        // Each commit rewrites whole pages, so small ones spare the card.
        sql.script("PRAGMA page_size = 1024; PRAGMA application_id = " + APPLICATION_ID);
        migrate(sql);
    }

    /** Brings the file to this format in one transaction. */
    public void migrate(Sql sql) {
        int from = formatOf(sql);
        if (from < format()) {
            sql.atomically(() -> {
                steps.subList(from, format()).forEach(sql::script);
                sql.script("PRAGMA user_version = " + format());
            });
        }
    }

    /**
     * Lets a file of an older format be read without being changed: the tables that it lacks appear empty. They are taken
     * away again once the file has been migrated.
     */
    void addMissingTables(Sql sql) {
        int format = Math.max(1, formatOf(sql));
        if (format >= format()) {
            sql.list("SELECT name FROM temp.sqlite_schema WHERE type = 'table'", row -> row.getString(1))
                    .forEach(table -> sql.script("DROP TABLE temp." + table));
            return;
        }
        for (String step : steps.subList(format, format())) {
            CREATE_TABLE
                    .matcher(step)
                    .results()
                    .forEach(table -> sql.script("CREATE TEMP TABLE IF NOT EXISTS " + table.group(1)));
        }
    }

    public static int formatOf(Sql sql) {
        return (int) sql.number("PRAGMA user_version");
    }

    /** Makes sure that the file is a store that this release understands. */
    public void identify(Sql sql, Path file) {
        if (sql.number("PRAGMA application_id") != APPLICATION_ID || formatOf(sql) < 1) {
            throw StoreException.damaged("the file is not a Girderwatch store");
        }
        if (formatOf(sql) > format()) {
            throw InputException.in(
                    file,
                    "the store has format " + formatOf(sql) + ", from a newer release, and this one reads up to format "
                            + format() + "; install the newer release, or restore a backup made with this one");
        }
    }

    /** Checks every page and index, and the checksums of all that the monitor continues from. */
    public StoredState verify(Sql sql, Path file) {
        identify(sql, file);
        return verifyContent(sql);
    }

    /** The same for a file that nobody is writing. */
    public StoredState verifyOffline(Path file) {
        try (Sql sql = Sql.readingOffline(file)) {
            return verify(sql, file);
        }
    }

    /** Copies one state of the store into a new file, and checks the copy. */
    public void copy(Sql store, Path target) {
        store.update("VACUUM INTO ?", Sql.uri(target, "mode=rwc"));
        verifyOffline(target);
    }

    public static StoredState verifyContent(Sql sql) {
        if (!sql.list("PRAGMA integrity_check(1)", row -> row.getString(1)).equals(List.of("ok"))) {
            throw StoreException.damaged("the file fails SQLite's integrity check");
        }
        sql.each("SELECT body FROM spectrum UNION ALL SELECT body FROM slice", row -> Zlib.unpack(row.getBytes(1)));
        return StoredState.read(sql);
    }

    private static String resource(String name) {
        try (InputStream in = Schema.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
