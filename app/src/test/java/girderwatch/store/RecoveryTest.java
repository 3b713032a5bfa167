package girderwatch.store;

import static girderwatch.store.Commits.SITE;
import static org.assertj.core.api.Assertions.assertThat;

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
        Commits.run(dir, 1, 4);
        String epoch = runWithoutSnapshot(5, 8);
        harm(harm);
        byte[] broken = harm == Harm.DELETED ? null : Files.readAllBytes(store());

        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("from " + Commits.time(4) + " to ");
            assertThat(store.health().ok()).isTrue();
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(4);
            assertThat(Commits.cyclesIn(store.saved())).isEqualTo(4);
            Commits.trains(store, 5, 5);
            assertThat(Commits.backlog(store).get(3).get("epoch").asText()).isEqualTo(epoch);
            assertThat(Commits.backlog(store).get(4).get("epoch").asText()).isNotEqualTo(epoch);
        }
        if (broken != null) {
            assertThat(Commits.named(dir, "broken-").get(0).resolve("girderwatch.db"))
                    .hasBinaryContent(broken);
        }
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(5);
        }
    }

    @Test
    void aLossIsReportedUntilACommitHoldsItsAlarm() throws IOException {
        Commits.run(dir, 1, 2);
        harm(Harm.HEADER);
        Store.open(dir, SITE).close();
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("recovered from a snapshot");
        }
    }

    @Test
    void aBadSnapshotIsPassedOverAndKept() throws IOException {
        Commits.run(dir, 1, 2);
        Commits.run(dir, 3, 4);
        Path newest = Snapshot.in(new DataDir(dir)).get(0).file();
        Commits.scramble(newest, 4096, 8192);
        harm(Harm.EMPTIED);
        try (Store store = Store.open(dir, SITE)) {
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(2);
            assertThat(store.recovery()).contains("from " + Commits.time(2));
        }
        assertThat(Commits.named(dir, "broken-").get(0).resolve(newest.getFileName()))
                .exists();
    }

    @Test
    void withNoSnapshotItStartsFromZeroButNotInSilence() throws IOException {
        Commits.run(dir, 1, 2);
        for (Snapshot snapshot : Snapshot.in(new DataDir(dir))) {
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
        Commits.run(dir, 1, 2);
        byte[] old = Files.readAllBytes(store());
        Commits.run(dir, 3, 6);
        Files.write(store(), old);
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).contains("older than its own snapshot");
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(6);
        }
    }

    @Test
    void aDeletedLogIsNoticed(@TempDir Path killed) throws IOException {
        Commits.run(dir, 1, 2);
        String epoch;
        try (Store store = Store.open(dir, SITE)) {
            Commits.trains(store, 3, 5);
            epoch = store.outbox().epoch();
            Files.copy(store(), new DataDir(killed).store());
        }
        Files.copy(new DataDir(dir).lock(), new DataDir(killed).lock());
        try (Store store = Store.open(killed, SITE)) {
            assertThat(store.recovery()).contains("events 3 to 5", "from " + Commits.time(2));
            assertThat(store.outbox().epoch()).isNotEqualTo(epoch);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DELETED", "EMPTIED"})
    void aStoreLostWhileRunningIsRebuiltWithItsSumsIntact(Harm harm) throws Exception {
        Commits.run(dir, 1, 4);
        try (Store store = Store.open(dir, SITE);
                StoreReader dashboard = StoreReader.open(dir)) {
            Commits.trains(store, 5, 6);
            harm(harm);
            Commits.trains(store, 7, 8);
            Await.until("it is rebuilt", () -> store.health().ok());
            assertThat(store.recovery()).contains("sums and crack sizes are intact");
            assertThat(Commits.trainsIn(dashboard.saved())).isEqualTo(8);
            assertThat(Commits.backlog(store)
                            .get(Commits.backlog(store).size() - 1)
                            .get("seq")
                            .asInt())
                    .isEqualTo(8);
        }
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(8);
        }
    }

    @Test
    void aLogDeletedWhileRunningLosesNothing(@TempDir Path killed) throws Exception {
        Commits.run(dir, 1, 2);
        try (Store store = Store.open(dir, SITE);
                StoreReader dashboard = StoreReader.open(dir)) {
            Commits.trains(store, 3, 4);
            Files.delete(new DataDir(dir).log());
            Commits.trains(store, 5, 6);
            Await.until("it is written", () -> store.health().ok());
            assertThat(Commits.trainsIn(dashboard.saved())).isEqualTo(6);
            Commits.copy(dir, killed);
        }
        try (Store store = Store.open(killed, SITE)) {
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(6);
            assertThat(Commits.cyclesIn(store.saved())).isEqualTo(6);
        }
    }

    @Test
    void aFolderDeletedWhileRunningIsBuiltAgainAndLocked() throws Exception {
        Path state = dir.resolve("state");
        try (Store store = Store.open(state, SITE)) {
            Commits.trains(store, 1, 2);
            Await.until(
                    "the first snapshot", () -> !Snapshot.in(new DataDir(state)).isEmpty());
            Files.move(state, dir.resolve("gone"));
            Commits.trains(store, 3, 4);
            Await.until("it is rebuilt", () -> store.health().ok());
            assertThat(store.recovery()).contains("sums and crack sizes are intact");
            assertThat(new DataDir(state).lock()).isNotEmptyFile();
        }
        try (Store store = Store.open(state, SITE)) {
            assertThat(Commits.trainsIn(store.saved())).isEqualTo(4);
        }
    }

    /** As if the service had been killed before its next snapshot. */
    private String runWithoutSnapshot(long first, long last) throws IOException {
        Snapshot kept = Snapshot.in(new DataDir(dir)).get(0);
        byte[] bytes = Files.readAllBytes(kept.file());
        Store store = Store.open(dir, SITE);
        Commits.trains(store, first, last);
        store.close();
        for (Snapshot snapshot : Snapshot.in(new DataDir(dir))) {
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
            case HEADER -> Commits.scramble(store(), 0, 100);
            case STATE_ROW -> Commits.scramble(store(), rootPage("state"), 1024);
            case INDEX -> Commits.scramble(store(), rootPage("passage_by_start") + 1008, 16);
            case ONE_BIT_OF_STATE -> {
                byte[] bytes = Files.readAllBytes(store());
                try (Sql sql = Sql.readingAlone(store())) {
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
        try (Sql sql = Sql.readingAlone(store())) {
            return (sql.number("SELECT rootpage FROM sqlite_schema WHERE name = ?", name) - 1) * 1024;
        }
    }

    private Path store() {
        return new DataDir(dir).store();
    }
}
