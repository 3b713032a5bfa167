package girderwatch.store;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.store.file.DataDir;
import girderwatch.store.file.Sql;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecoveryTest {
    @TempDir
    Path dir;

    enum Harm {
        DELETED,
        EMPTIED,
        CUT_SHORT,
        HEADER,
        STATE_ROW,
        INDEX,
        ONE_BIT_OF_STATE,
        OTHER_DATABASE
    }

    @ParameterizedTest
    @EnumSource
    void aBrokenStoreIsKeptAndRecoveredWithThePeriodNamed(Harm harm) throws IOException {
        TestCommits.run(dir, 1, 4);
        String epoch = runWithoutSnapshot(5, 8);
        harm(harm);
        byte[] broken = harm == Harm.DELETED ? null : Files.readAllBytes(store());

        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("from " + TestCommits.time(4) + " to ");
            assertThat(store.health().ok()).isTrue();
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(4);
            assertThat(TestCommits.cyclesIn(store.saved())).isEqualTo(4);
            TestCommits.trains(store, 5, 5);
            assertThat(TestCommits.backlog(store).get(3).get("epoch").asText()).isEqualTo(epoch);
            assertThat(TestCommits.backlog(store).get(4).get("epoch").asText()).isNotEqualTo(epoch);
        }
        if (broken != null) {
            assertThat(TestCommits.named(dir, "broken-").get(0).resolve("girderwatch.db"))
                    .hasBinaryContent(broken);
        }
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(5);
        }
    }

    @Test
    void aLossIsReportedUntilACommitHoldsItsAlarm() throws IOException {
        TestCommits.run(dir, 1, 2);
        harm(Harm.HEADER);
        Store.open(dir, SITE).close();
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("recovered from a snapshot");
        }
    }

    @Test
    void aBadSnapshotIsPassedOverAndKept() throws IOException {
        TestCommits.run(dir, 1, 2);
        TestCommits.run(dir, 3, 4);
        Path newest = SnapshotFile.in(new DataDir(dir)).get(0).file();
        TestCommits.scramble(newest, 4096, 8192);
        harm(Harm.EMPTIED);
        try (Store store = Store.open(dir, SITE)) {
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(2);
            assertThat(store.recovery()).contains("from " + TestCommits.time(2));
        }
        assertThat(TestCommits.named(dir, "broken-").get(0).resolve(newest.getFileName()))
                .exists();
    }

    @Test
    void withNoSnapshotItStartsFromZeroButNotInSilence() throws IOException {
        TestCommits.run(dir, 1, 2);
        for (SnapshotFile snapshot : SnapshotFile.in(new DataDir(dir))) {
            Files.delete(snapshot.file());
        }
        harm(Harm.DELETED);
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("start again from zero");
            assertThat(store.saved().keys()).isEmpty();
        }
    }

    @Test
    void anOldCopyPutBackIsNoticed() throws IOException {
        TestCommits.run(dir, 1, 2);
        byte[] old = Files.readAllBytes(store());
        TestCommits.run(dir, 3, 6);
        Files.write(store(), old);
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("older than its own snapshot");
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(6);
        }
    }

    @Test
    void aDeletedLogIsNoticed(@TempDir Path killed) throws IOException {
        TestCommits.run(dir, 1, 2);
        String epoch;
        try (Store store = Store.open(dir, SITE)) {
            TestCommits.trains(store, 3, 5);
            epoch = store.outbox().epoch();
            Files.copy(store(), new DataDir(killed).store());
        }
        Files.copy(new DataDir(dir).lock(), new DataDir(killed).lock());
        try (Store store = Store.open(killed, SITE)) {
            assertThat(store.recovery()).contains("events 3 to 5", "from " + TestCommits.time(2));
            assertThat(store.outbox().epoch()).isNotEqualTo(epoch);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DELETED", "EMPTIED"})
    void aStoreLostWhileRunningIsRebuiltWithItsSumsIntact(Harm harm) throws Exception {
        TestCommits.run(dir, 1, 4);
        try (Store store = Store.open(dir, SITE);
                StoreReader dashboard = StoreReader.open(dir)) {
            TestCommits.trains(store, 5, 6);
            harm(harm);
            TestCommits.trains(store, 7, 8);
            Await.until("it is rebuilt", () -> store.health().ok());
            assertThat(store.recovery()).contains("sums and crack sizes are intact");
            assertThat(TestCommits.trainsIn(dashboard.saved())).isEqualTo(8);
            assertThat(TestCommits.backlog(store)
                            .get(TestCommits.backlog(store).size() - 1)
                            .get("seq")
                            .asInt())
                    .isEqualTo(8);
        }
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(8);
        }
    }

    @Test
    void aLogDeletedWhileRunningLosesNothing(@TempDir Path killed) throws Exception {
        TestCommits.run(dir, 1, 2);
        try (Store store = Store.open(dir, SITE);
                StoreReader dashboard = StoreReader.open(dir)) {
            TestCommits.trains(store, 3, 4);
            Files.delete(new DataDir(dir).writeAheadLog());
            TestCommits.trains(store, 5, 6);
            Await.until("it is written", () -> store.health().ok());
            assertThat(TestCommits.trainsIn(dashboard.saved())).isEqualTo(6);
            TestCommits.copy(dir, killed);
        }
        try (Store store = Store.open(killed, SITE)) {
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(6);
            assertThat(TestCommits.cyclesIn(store.saved())).isEqualTo(6);
        }
    }

    @Test
    void aFolderDeletedWhileRunningIsBuiltAgainAndLocked() throws Exception {
        Path state = dir.resolve("state");
        try (Store store = Store.open(state, SITE)) {
            TestCommits.trains(store, 1, 2);
            Await.until(
                    "the first snapshot",
                    () -> !SnapshotFile.in(new DataDir(state)).isEmpty());
            Files.move(state, dir.resolve("gone"));
            TestCommits.trains(store, 3, 4);
            Await.until("it is rebuilt", () -> store.health().ok());
            assertThat(store.recovery()).contains("sums and crack sizes are intact");
            assertThat(new DataDir(state).lock()).isNotEmptyFile();
        }
        try (Store store = Store.open(state, SITE)) {
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(4);
        }
    }

    /** As if the service had been killed before its next snapshot. */
    private String runWithoutSnapshot(long first, long last) throws IOException {
        SnapshotFile kept = SnapshotFile.in(new DataDir(dir)).get(0);
        byte[] bytes = Files.readAllBytes(kept.file());
        Store store = Store.open(dir, SITE);
        TestCommits.trains(store, first, last);
        store.close();
        for (SnapshotFile snapshot : SnapshotFile.in(new DataDir(dir))) {
            Files.delete(snapshot.file());
        }
        Files.write(kept.file(), bytes);
        return store.outbox().epoch();
    }

    private void harm(Harm harm) throws IOException {
        switch (harm) {
            case DELETED -> Files.delete(store());
            case EMPTIED -> Files.write(store(), new byte[0]);
            case CUT_SHORT -> Files.write(store(), Arrays.copyOf(Files.readAllBytes(store()), 10_000));
            case HEADER -> TestCommits.scramble(store(), 0, 100);
            case STATE_ROW -> TestCommits.scramble(store(), rootPage("state"), 1024);
            case INDEX -> TestCommits.scramble(store(), rootPage("passage_by_start") + 1008, 16);
            case ONE_BIT_OF_STATE -> {
                byte[] bytes = Files.readAllBytes(store());
                try (Sql sql = Sql.readingOffline(store())) {
                    String body = sql.first("SELECT hex(substr(body, 1, 20)) FROM state", row -> row.getString(1))
                            .orElseThrow();
                    bytes[HexFormat.of().withUpperCase().formatHex(bytes).indexOf(body) / 2 + 10] ^= 4;
                }
                Files.write(store(), bytes);
            }
            case OTHER_DATABASE -> {
                Files.delete(store());
                try (Sql sql = Sql.building(store())) {
                    sql.script("CREATE TABLE other (x)");
                }
            }
        }
    }

    private long rootPage(String name) {
        try (Sql sql = Sql.readingOffline(store())) {
            return (sql.number("SELECT rootpage FROM sqlite_schema WHERE name = ?", name) - 1) * 1024;
        }
    }

    private Path store() {
        return new DataDir(dir).store();
    }
}
