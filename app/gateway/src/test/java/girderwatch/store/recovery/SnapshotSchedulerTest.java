package girderwatch.store.recovery;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.Backup;
import girderwatch.store.Store;
import girderwatch.store.TestCommits;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotSchedulerTest {
    private static final int FIRST_TRAIN = 2000;

    private final AtomicLong nanos = new AtomicLong();
    private long trains = FIRST_TRAIN;
    private DataDir dir;

    @BeforeEach
    void locate(@TempDir Path folder) {
        dir = new DataDir(folder);
    }

    @Test
    void theyFollowRunningTimeAndRotate() {
        try (Store store = open()) {
            for (int halfHours = 0; halfHours < 8; halfHours++) {
                train(store, Duration.ofMinutes(30));
            }
        }
        assertThat(SnapshotFile.in(dir)).hasSize(2).allSatisfy(snapshot -> snapshot.verify(Schema.CURRENT));
        assertThat(SnapshotFile.in(dir).get(0).number())
                .as("one at the start, one an hour, and perhaps one at the stop")
                .isBetween(4L, 6L);
    }

    @Test
    void aDifferenceRestoresEveryTable() throws IOException {
        growLarge();
        try (Store store = open()) {
            store.commit(TestCommits.alarm("overload", true)).join();
            store.commit(TestCommits.log("command", "ack")).join();
            TestCommits.foldSpectra(store);
            TestCommits.trains(store, trains + 1, trains + 4);
        }
        SnapshotFile newest = SnapshotFile.in(dir).get(0);
        assertThat(newest.isFull()).isFalse();
        Map<String, List<String>> before = content(Sql.reading(dir.store()));
        assertThat(content(newest.open())).isEqualTo(before);
        assertThatThrownBy(() -> Backup.restore(newest.file(), dir.path(), SITE, true, false))
                .hasMessageContaining("needs its full one");

        Files.delete(dir.store());
        Files.delete(dir.lock());
        open().close();
        assertThat(content(Sql.reading(dir.store()))).isEqualTo(before);
    }

    @Test
    void theOlderFullOneIsRenewedInPlaceWithEveryRowAddedChangedOrDeleted() throws IOException {
        growLarge();
        Object older = DataDir.identity(full(1).file());
        byte[] before = Files.readAllBytes(full(1).file());
        try (Sql sql = Sql.writing(dir.store())) {
            sql.update("DELETE FROM passage WHERE seq IN (3, 4)");
        }
        try (Store store = open()) {
            store.commit(TestCommits.alarm("overload", true)).join();
            store.commit(TestCommits.log("command", "ack")).join();
            TestCommits.foldSpectra(store);
            store.commit(new Commit(
                            TestCommits.status(0, TestCommits.START),
                            Map.of(),
                            List.of(),
                            List.of(),
                            List.of(),
                            Map.of("g1", "g2")))
                    .join();
        }
        assertThat(SnapshotFile.in(dir).get(0).isFull()).isTrue();
        assertNewestEqualsTheStore();
        assertThat(DataDir.identity(full(0).file())).isEqualTo(older);
        byte[] after = Files.readAllBytes(full(0).file());
        assertThat(IntStream.range(0, before.length)
                        .filter(i -> before[i] != after[i])
                        .count())
                .isLessThan(before.length / 5);
    }

    @Test
    void aRenewalThatWasCutShortIsTakenUpAgain(@TempDir Path elsewhere) throws IOException {
        growLarge();
        Path victim = Files.move(full(1).file(), elsewhere.resolve("spare.db"));
        try (Sql sql = Sql.updating(victim)) {
            // With so small a cache, the changes reach the file before the commit.
            sql.script("PRAGMA cache_size = 1; BEGIN; UPDATE waveform SET body = zeroblob(length(body))");
            for (String name : List.of("spare.db", "spare.db-journal")) {
                Files.copy(elsewhere.resolve(name), dir.snapshots().resolve(name));
            }
        }
        Object spare = DataDir.identity(dir.spareSnapshot());
        runForADay();
        assertNewestEqualsTheStore();
        assertThat(DataDir.identity(full(0).file())).isEqualTo(spare);
    }

    @Test
    void aDamagedOlderOneIsReplaced() throws IOException {
        growLarge();
        TestCommits.scramble(full(1).file(), 4096, 16_384);
        runForADay();
        assertNewestEqualsTheStore();
    }

    @Test
    void theOlderOneIsNotGivenUpWhileTheNewerIsDamaged() throws IOException {
        growLarge();
        SnapshotFile older = full(1);
        TestCommits.scramble(full(0).file(), Files.size(full(0).file()) / 2, 16_384);
        StoreHeader head = older.verify(Schema.CURRENT).head();
        TestCommits.scramble(dir.store(), Files.size(dir.store()) / 2, 16_384);
        new SnapshotScheduler(dir, Schema.CURRENT, Runnable::run, damage -> {}).close(head.inNewLineage());
        assertThat(older.verify(Schema.CURRENT).head()).isEqualTo(head);
    }

    @Test
    void aDamagedStoreIsReportedAndRenewsNoSnapshot() throws IOException {
        growLarge();
        List<SnapshotFile> before = SnapshotFile.in(dir);
        StoreHeader head = full(0).verify(Schema.CURRENT).head();
        long index;
        try (Sql sql = Sql.reading(dir.store())) {
            long page = sql.number("SELECT rootpage FROM sqlite_schema WHERE name = 'passage_by_start'");
            index = (page - 1) * sql.number("PRAGMA page_size");
        }
        TestCommits.scramble(dir.store(), index, 512);

        List<StoreException> damage = new ArrayList<>();
        new SnapshotScheduler(dir, Schema.CURRENT, Runnable::run, damage::add).close(head.inNewLineage());

        assertThat(damage).hasSize(1);
        assertThat(SnapshotFile.in(dir)).isEqualTo(before).allSatisfy(snapshot -> snapshot.verify(Schema.CURRENT));
    }

    /** Leaves a store of a megabyte, with two full snapshots. */
    private void growLarge() {
        float[] points = new float[10_000];
        Random random = new Random(1);
        IntStream.range(0, points.length).forEach(i -> points[i] = random.nextFloat());
        try (Store store = open()) {
            while (trains < FIRST_TRAIN + 20) {
                store.commit(TestCommits.train(++trains, 1, new Waveform(0.05, Map.of("mid", points))))
                        .join();
            }
        }
        runForADay();
        runForADay();
    }

    /** The last train waits for the snapshot that is due after the one before. */
    private void runForADay() {
        try (Store store = open()) {
            train(store, Duration.ZERO);
            train(store, Duration.ofDays(1));
            train(store, Duration.ZERO);
        }
    }

    private void train(Store store, Duration after) {
        nanos.addAndGet(after.toNanos());
        store.commit(TestCommits.train(++trains)).join();
    }

    private Store open() {
        return Store.open(dir.path(), SITE, nanos::get);
    }

    /** Counted from the newest. */
    private SnapshotFile full(int index) {
        return SnapshotFile.in(dir).stream()
                .filter(SnapshotFile::isFull)
                .toList()
                .get(index);
    }

    private void assertNewestEqualsTheStore() throws IOException {
        assertThat(TestCommits.named(dir.snapshots(), "spare")).isEmpty();
        assertThat(SnapshotFile.in(dir)).filteredOn(SnapshotFile::isFull).hasSize(2);
        SnapshotFile newest = SnapshotFile.in(dir).get(0);
        assertThat(content(newest.open())).isEqualTo(content(Sql.reading(dir.store())));
        assertThat(newest.verify(Schema.CURRENT)).isEqualTo(Schema.CURRENT.verifyOffline(dir.store()));
    }

    /** Every row but the state's, which a recovery marks. */
    private static Map<String, List<String>> content(Sql sql) {
        try (sql) {
            Map<String, List<String>> tables = new TreeMap<>();
            for (String table : sql.list(
                    "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name <> 'state'",
                    row -> row.getString(1))) {
                String columns = String.join(
                        " || ",
                        sql.list(
                                "SELECT 'quote(' || name || ')' FROM pragma_table_info(?)",
                                row -> row.getString(1),
                                table));
                tables.put(
                        table,
                        sql.list("SELECT " + columns + " FROM " + table + " ORDER BY 1", row -> row.getString(1)));
            }
            return tables;
        }
    }
}
