package girderwatch.store;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.store.file.DataDir;
import girderwatch.store.file.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A power cut keeps what was synced, and of what was not it keeps any part: none, a beginning, or sectors here and
 * there. Each case is a copy of the store with such a tail on its write-ahead log.
 */
class PowerCutTest {
    private static final int TRAINS = 8;
    private static final int SECTOR = 512;

    @TempDir
    Path dir;

    @Test
    void everyCommitIsSyncedBeforeItCounts() {
        TestCommits.run(dir, 1, 1);
        try (Sql sql = Sql.writing(new DataDir(dir).store())) {
            assertThat(sql.first("PRAGMA journal_mode", row -> row.getString(1)))
                    .contains("wal");
            assertThat(sql.number("PRAGMA synchronous")).as("FULL").isEqualTo(2);
        }
    }

    @Test
    void aDroppedOrTornTailLeavesTheLastWholeCommit() throws IOException {
        DataDir live = new DataDir(dir.resolve("live"));
        int[] synced = new int[TRAINS + 1];
        byte[] file;
        byte[] log;
        try (Store store = Store.open(live.path(), SITE)) {
            for (int n = 1; n <= TRAINS; n++) {
                TestCommits.trains(store, n, n);
                synced[n] = (int) Files.size(live.writeAheadLog());
            }
            file = Files.readAllBytes(live.store());
            log = Files.readAllBytes(live.writeAheadLog());
        }
        Random random = new Random(3);
        for (int cut = 0; cut < 24; cut++) {
            int whole = cut % TRAINS;
            DataDir copy = new DataDir(Files.createDirectory(dir.resolve("cut" + cut)));
            Files.write(copy.store(), file);
            Files.write(copy.writeAheadLog(), torn(log, synced[whole], synced[whole + 1], cut % 3, random));
            assertContinues(copy.path(), whole);
        }
    }

    @Test
    void aCutWhileTheLogIsMovedIntoTheFileLosesNothing() throws IOException {
        DataDir live = new DataDir(dir.resolve("live"));
        byte[] before;
        byte[] log;
        try (Store store = Store.open(live.path(), SITE)) {
            TestCommits.trains(store, 1, TRAINS);
            before = Files.readAllBytes(live.store());
            log = Files.readAllBytes(live.writeAheadLog());
        }
        try (Sql sql = Sql.writing(live.store())) {
            sql.script("PRAGMA wal_checkpoint");
        }
        byte[] after = Files.readAllBytes(live.store());
        assertThat(after).isNotEqualTo(before);
        Random random = new Random(4);
        for (int cut = 0; cut < 8; cut++) {
            byte[] mixed = Arrays.copyOf(before, after.length);
            for (int at = 0; at < mixed.length; at += SECTOR) {
                if (random.nextBoolean()) {
                    System.arraycopy(after, at, mixed, at, SECTOR);
                }
            }
            DataDir copy = new DataDir(Files.createDirectory(dir.resolve("cut" + cut)));
            Files.write(copy.store(), mixed);
            Files.write(copy.writeAheadLog(), log);
            assertContinues(copy.path(), TRAINS);
        }
    }

    /** The log up to {@code to}, spoilt after {@code from}: cut short, with a sector of zeros, or with one of noise. */
    static byte[] torn(byte[] log, int from, int to, int how, Random random) {
        int at = from + random.nextInt(to - from - 1);
        if (how == 0) {
            return Arrays.copyOf(log, at);
        }
        byte[] torn = Arrays.copyOf(log, to);
        for (int i = at; i < Math.min(to, at + SECTOR); i++) {
            torn[i] = how == 1 ? 0 : (byte) random.nextInt();
        }
        // Zeros over zeros would be no tear.
        torn[at] = (byte) ~log[at];
        return torn;
    }

    private static void assertContinues(Path copy, int trains) {
        try (Store store = Store.open(copy, SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(TestCommits.trainsIn(store.saved()))
                    .as("trains in %s", copy)
                    .isEqualTo(trains);
            assertThat(TestCommits.cyclesIn(store.saved())).isEqualTo(trains);
            assertThat(store.outbox().backlog()).isEqualTo(trains);
            TestCommits.trains(store, trains + 1, TRAINS + 1);
            assertThat(TestCommits.backlog(store))
                    .hasSize(TRAINS + 1)
                    .allMatch(event -> event.get("seq").equals(event.get("number")));
        }
    }
}
