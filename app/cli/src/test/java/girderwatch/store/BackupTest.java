package girderwatch.store;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.store.file.DataDir;
import girderwatch.store.history.RowSelection;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path dir;

    private Path config;
    private Path state;
    private Path backup;

    @BeforeEach
    void site() throws IOException {
        config = config("old", SITE);
        state = dir.resolve("old");
        backup = dir.resolve("backup.db");
    }

    @Test
    void aBackupTakenUnderTrafficMovesTheSiteToANewGateway() throws IOException {
        JsonNode summary;
        String epoch;
        try (Store store = Store.open(state, SITE)) {
            TestCommits.trains(store, 1, 5);
            CompletableFuture<Void> traffic = CompletableFuture.runAsync(
                    () -> LongStream.rangeClosed(6, 60).forEach(n -> TestCommits.trains(store, n, n)));
            summary = Cli.run("backup", config, backup, "--json").json();
            traffic.join();
            epoch = store.outbox().epoch();
        }
        long trains = summary.get("seq").asLong();
        assertThat(trains).isBetween(5L, 60L);
        assertThat(TestCommits.named(dir, "backup")).containsExactly(backup);

        assertThat(Cli.run("restore", config("new", SITE), backup).text()).contains("up to event " + trains + ".");
        assertThat(SnapshotFile.in(new DataDir(dir.resolve("new")))).hasSize(1);
        try (Store store = Store.open(dir.resolve("new"), SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(trains);
            assertThat(TestCommits.cyclesIn(store.saved())).isEqualTo((double) trains);
            TestCommits.trains(store, trains + 1, trains + 1);
            List<JsonNode> events = TestCommits.backlog(store);
            assertThat(events.subList(0, (int) trains))
                    .allMatch(event -> event.get("epoch").asText().equals(epoch));
            assertThat(events.get((int) trains).get("epoch").asText()).isNotEqualTo(epoch);
        }
        try (StoreReader reader = StoreReader.open(dir.resolve("new"))) {
            assertThat(reader.log(RowSelection.ALL).get(0).message()).startsWith("Restored from backup.db");
        }
    }

    @Test
    void restoreSetsAStoreAsideOnlyWhenToldTo() {
        TestCommits.run(state, 1, 2);
        Cli.run("backup", config, backup).text();
        try (Store store = Store.open(state, SITE)) {
            TestCommits.trains(store, 3, 9);
            assertThat(Cli.run("restore", config, backup, "--replace").refusal())
                    .contains("in use");
        }
        assertThat(Cli.run("restore", config, backup).refusal()).contains("--replace");

        Path kept = Path.of(Cli.run("restore", config, backup, "--replace", "--json")
                .json()
                .get("replaced")
                .asText());
        try (Store restored = Store.open(state, SITE);
                StoreReader earlier = StoreReader.open(kept)) {
            assertThat(restored.recovery()).isNull();
            assertThat(TestCommits.trainsIn(restored.saved())).isEqualTo(2);
            assertThat(TestCommits.trainsIn(earlier.saved())).isEqualTo(9);
        }
    }

    @Test
    void aSiteIsRenamedOnlyWhenToldTo() throws IOException {
        TestCommits.run(state, 1, 2);
        Cli.run("backup", config, backup).text();
        Path renamed = config("new", "viaduct");
        assertThat(Cli.run("restore", renamed, backup).refusal()).contains("'bridge'", "--rename-site");
        assertThat(dir.resolve("new")).doesNotExist();
        Cli.run("restore", renamed, backup, "--rename-site").text();
        try (Store store = Store.open(dir.resolve("new"), "viaduct")) {
            assertThat(TestCommits.trainsIn(store.saved())).isEqualTo(2);
        }
    }

    @Test
    void aBadBackupIsRefusedAndNothingIsTouched() throws IOException {
        TestCommits.run(state, 1, 2);
        Cli.run("backup", config, backup).text();
        TestCommits.scramble(backup, 4096, 4096);
        byte[] before = Files.readAllBytes(new DataDir(state).store());
        for (Path bad : List.of(backup, config, Files.createFile(dir.resolve("empty")))) {
            assertThat(Cli.run("restore", config, bad, "--replace").refusal())
                    .contains(bad.toString(), "not a usable backup");
        }
        assertThat(Cli.run("restore", config, dir.resolve("absent")).refusal()).contains("no such file");
        assertThat(new DataDir(state).store()).hasBinaryContent(before);
    }

    @Test
    void backupOverwritesNothingByAccident() {
        assertThat(Cli.run("backup", config, backup).refusal()).contains("nothing has been stored");
        TestCommits.run(state, 1, 2);
        Cli.run("backup", config, backup).text();
        assertThat(Cli.run("backup", config, backup).refusal()).contains("--replace");
        assertThat(Cli.run("backup", config, backup, "--replace").text()).contains("verified");
        assertThat(Cli.run("backup", config, state.resolve("girderwatch.db"), "--replace")
                        .refusal())
                .contains("the store itself");
        assertThat(Cli.run("backup", config, dir).refusal()).contains("is a folder");
        assertThat(Cli.run("backup", config, dir.resolve("no/such.db")).refusal())
                .contains("does not exist");
    }

    private Path config(String dataDir, String site) throws IOException {
        return Files.writeString(dir.resolve(dataDir + ".yaml"), """
                site: %s
                data-dir: %s
                sources: [{id: logger, type: simulator}]
                channels: [{id: g1, source: logger}]
                details: [{id: g1, channel: g1, sn: {curve: "arema:D"}}]
                """.formatted(site, dataDir));
    }
}
