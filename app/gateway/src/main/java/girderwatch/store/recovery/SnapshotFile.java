package girderwatch.store.recovery;

import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoredState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file in the snapshots folder: {@code 00000012.db} is a whole store, and {@code 00000015-since-00000012.db} a {@link
 * IncrementalSnapshot} from it. The numbers give the order, since the clock cannot.
 *
 * @param base the number of the full snapshot that it needs, which for a full one is its own
 */
public record SnapshotFile(DataDir dir, long number, long base) {
    private static final Pattern NAME = Pattern.compile("(\\d{8,18})(?:-since-(\\d{8,18}))?\\.db");

    /** Newest first. */
    public static List<SnapshotFile> in(DataDir dir) {
        return Stream.of(Objects.requireNonNullElse(dir.snapshots().toFile().list(), new String[0]))
                .map(NAME::matcher)
                .filter(Matcher::matches)
                .map(name -> new SnapshotFile(
                        dir,
                        Long.parseLong(name.group(1)),
                        Long.parseLong(Objects.requireNonNullElse(name.group(2), name.group(1)))))
                .sorted(Comparator.comparingLong(SnapshotFile::number).reversed())
                .toList();
    }

    /** Writes the newest full snapshot from an open store. */
    public static void takeFrom(Sql store, DataDir dir, Schema schema) throws IOException {
        long number = in(dir).stream().mapToLong(SnapshotFile::number).max().orElse(0) + 1;
        DataDir.createFolder(dir.snapshots());
        DataDir.install(new SnapshotFile(dir, number, number).file(), draft -> schema.copy(store, draft));
    }

    public static boolean isNamedAsIncremental(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        return name.matches() && name.group(2) != null;
    }

    boolean isFull() {
        return number == base;
    }

    SnapshotFile full() {
        return new SnapshotFile(dir, base, base);
    }

    public Path file() {
        String since = isFull() ? "" : String.format(Locale.ROOT, "-since-%08d", base);
        return dir.snapshots().resolve(String.format(Locale.ROOT, "%08d%s.db", number, since));
    }

    long bytes() {
        return file().toFile().length();
    }

    /** Its head, if that can be read; the rest is not checked. */
    Optional<StoreHeader> head() {
        try (Sql sql = Sql.readingOffline(file())) {
            return Optional.of(StoredState.read(sql).head());
        } catch (StoreException e) {
            return Optional.empty();
        }
    }

    /** Checks all that a recovery from it would use. */
    StoredState verify(Schema schema) {
        StoredState state = schema.verifyOffline(full().file());
        return isFull() ? state : IncrementalSnapshot.verify(file(), state.head());
    }

    /** Reads it as a whole store. */
    Sql open() {
        Sql sql = Sql.readingOffline(full().file());
        try {
            if (!isFull()) {
                IncrementalSnapshot.overlay(file(), sql);
            }
            return sql;
        } catch (StoreException e) {
            sql.close();
            throw e;
        }
    }

    /** Writes it out as a whole store. */
    void copyTo(Path target) {
        try {
            Files.copy(full().file(), target);
        } catch (IOException e) {
            throw new StoreException(e);
        }
        if (!isFull()) {
            try (Sql copy = Sql.building(target)) {
                IncrementalSnapshot.apply(file(), copy);
            }
        }
    }
}
