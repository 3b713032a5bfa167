package girderwatch.store.file;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import girderwatch.store.Backup;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.store.TestCommits;
import girderwatch.store.history.RowSelection;
import girderwatch.store.writer.StoreLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaTest {
    @TempDir
    Path dir;

    @Test
    void anOlderStoreIsCopiedAndThenMigrated() {
        TestCommits.run(dir, 1, 3);
        try (Store store = open("CREATE TABLE next AS SELECT seq FROM passage")) {
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(3);
            TestCommits.trains(store, 4, 4);
            assertThat(store.health().ok()).isTrue();
        }
        try (Sql sql = Sql.reading(new DataDir(dir).store());
                Sql copy = Sql.readingOffline(dir.resolve("format-" + Schema.CURRENT.format() + ".db"))) {
            assertThat(Schema.formatOf(sql)).isEqualTo(Schema.CURRENT.format() + 1);
            assertThat(sql.number("SELECT count(*) FROM next")).isEqualTo(3);
            assertThat(Schema.CURRENT.verify(copy, dir).head().seq()).isEqualTo(3);
        }
    }

    @Test
    void aMigrationThatFailsChangesNothing() throws IOException {
        TestCommits.run(dir, 1, 3);
        try (Store store = open("DELETE FROM passage; INSERT INTO missing VALUES (1)")) {
            assertThat(store.health().ok()).isFalse();
            assertThat(store.health().problem()).contains("migrated");
        }
        assertThat(TestCommits.named(dir, "broken-")).isEmpty();
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.passages(RowSelection.ALL)).hasSize(3);
        }
    }

    @Test
    void aSnapshotOfAnOlderFormatCanBeRecovered() throws IOException {
        TestCommits.run(dir, 1, 3);
        Files.delete(new DataDir(dir).store());
        try (Store store = open("CREATE TABLE next (x)")) {
            assertThat(store.health().ok()).isTrue();
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(3);
        }
    }

    @Test
    void aNewerStoreIsRefusedUntouched() throws IOException {
        try (Store store = open("CREATE TABLE next (x)")) {
            TestCommits.trains(store, 1, 1);
        }
        Path file = new DataDir(dir).store();
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> Store.open(dir, SITE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("newer release");
        assertThatThrownBy(() -> StoreReader.open(dir)).hasMessageContaining("newer release");
        assertThatThrownBy(() -> Backup.restore(file, dir.resolve("other"), SITE, false, false))
                .hasMessageContaining("newer release");
        assertThat(file).hasBinaryContent(before);
        assertThat(TestCommits.named(dir, "broken-")).isEmpty();
    }

    /** Opens it as a later release would. */
    private Store open(String nextStep) {
        Schema next = new Schema(Stream.concat(Schema.CURRENT.steps().stream(), Stream.of(nextStep))
                .toList());
        return Store.open(dir, SITE, next, StoreLimits.STANDARD);
    }
}
