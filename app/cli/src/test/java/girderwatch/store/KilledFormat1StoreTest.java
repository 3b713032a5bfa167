package girderwatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.store.history.RowSelection;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code format-1-killed.zip} holds a data folder as release 0.2.0 left it when it was killed under the fourth train of
 * {@link ReplaySite}'s record, with every kind of crack, law, curve and filter. The JSON files are what that release
 * printed then, and after it had finished the replay itself. The file is never made again.
 */
class KilledFormat1StoreTest {
    /** The sums. Forecasts are left out, since they may be improved. */
    private static final List<String> FIGURES = List.of(
            "/cycles",
            "/max_range_mpa",
            "/effective_range_mpa",
            "/miner/damage",
            "/other_curves/0/damage",
            "/other_curves/1/damage",
            "/crack/depth_mm",
            "/crack/length_mm");

    @TempDir
    Path dir;

    private Path config;

    /** Gives the configuration. */
    static Path unpackInto(Path dir) throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(KilledFormat1StoreTest.class.getResourceAsStream("format-1-killed.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = dir.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        Files.write(dir.resolve("record.csv"), ReplaySite.rows());
        return dir.resolve("site.yaml");
    }

    @BeforeEach
    void unpack() throws IOException {
        config = unpackInto(dir);
    }

    @Test
    void itIsReadWithoutBeingMigrated() throws IOException {
        assertFiguresOf("at-kill.json");
        assertKept(
                "",
                printed("at-kill.json").get("sources"),
                Cli.run("status", config, "--json").json().get("sources"));
        assertKept(
                "",
                printed("at-kill.json").get("details"),
                Cli.run("status", config, "--json").json().get("details"));
        assertThat(Cli.run("trains", config, "--json").json()).hasSize(3);
        assertThat(dir.resolve("state/format-1.db")).doesNotExist();
    }

    @Test
    void itsReplayEndsWithTheFiguresOfThatRelease() throws IOException {
        Cli.run("run", config, "--exit-at-end").text();

        assertFiguresOf("at-end.json");
        assertThat(Cli.run("trains", config, "--json").json().findValues("damage"))
                .isEqualTo(printed("trains.json").findValues("damage"));
        assertThat(dir.resolve("state/format-1.db")).exists();
        try (StoreReader reader = StoreReader.open(dir.resolve("state"))) {
            assertThat(reader.log(RowSelection.ALL)).extracting(LogEntry::kind).contains("inspection");
            assertThat(reader.log(RowSelection.ALL))
                    .filteredOn(entry -> entry.kind().equals("configuration"))
                    .as("only the crack with a profile of residual stress is reassessed, and the log says why")
                    .allMatch(entry -> entry.subject().equals("corner"))
                    .anyMatch(entry -> entry.message().contains("weight function"));
        }
    }

    @Test
    void itsSnapshotRecoversIt() throws IOException {
        Files.writeString(dir.resolve("state/girderwatch.db"), "not a database");
        Files.delete(dir.resolve("state/girderwatch.db-wal"));
        Cli.run("run", config, "--exit-at-end").text();

        assertFiguresOf("at-end.json");
    }

    @Test
    void itIsCorrectedThroughItsSpectraAndTheUndoIsExact() throws IOException {

        String reply = Cli.run("correct", config, "--channel", "b", "--factor", 1.2, "--why", "x", "--dry-run")
                .refusal();
        assertThat(reply).contains("through", "several channels");

        Files.writeString(
                config, Files.readString(config).replaceFirst("(?s)  - id: through.*?(?=  - id: surface)", ""));
        Cli.run("run", config, "--exit-at-end").text();
        JsonNode before = Cli.run("status", config, "--json").json();
        assertThat(Cli.run("correct", config, "--channel", "b", "--factor", 1.2, "--why", "x")
                        .text())
                .contains("Approximate");

        Path right = Files.writeString(
                dir.resolve("right.yaml"),
                Files.readString(config).replace("stress-factor: 1.4", "stress-factor: 1.68"));
        String edge = "/details/2/miner/damage";
        assertThat(Cli.run("status", config, "--json").json().at(edge).asDouble())
                .isCloseTo(Cli.run("analyze", right, "--json").json().at(edge).asDouble(), withinPercentage(1));
        assertThat(Cli.run("audit", config, "--json").json().get("problems")).isEmpty();
        Cli.run("corrections", config, "--undo", 1, "--why", "x").text();
        assertThat(Cli.run("status", config, "--json").json().at(edge)).isEqualTo(before.at(edge));
    }

    private void assertFiguresOf(String file) throws IOException {
        JsonNode status = Cli.run("status", config, "--json").json();
        JsonNode expected = printed(file);
        assertThat(status.get("channels").findValues("samples"))
                .isEqualTo(expected.get("channels").findValues("samples"));
        for (JsonNode detail : expected.get("details")) {
            assertThat(status.get("details"))
                    .filteredOn(found -> found.get("id").equals(detail.get("id")))
                    .singleElement()
                    .satisfies(found -> FIGURES.forEach(figure -> {
                        String name = detail.get("id").asText() + figure;
                        if (name.startsWith("corner/crack")) {
                            // It is grown again from the stored spectra, with its small residual stress weighed anew.
                            assertThat(found.at(figure).asDouble())
                                    .as(name)
                                    .isCloseTo(detail.at(figure).asDouble(), withinPercentage(0.1));
                        } else {
                            assertThat(found.at(figure)).as(name).isEqualTo(detail.at(figure));
                        }
                    }));
        }
    }

    /** Every number that the release printed is still there. */
    private static void assertKept(String path, JsonNode released, JsonNode now) {
        if (released.isNumber()) {
            assertThat(now).as(path).isEqualTo(released);
        }
        released.properties()
                .forEach(member ->
                        assertKept(path + "/" + member.getKey(), member.getValue(), now.path(member.getKey())));
        for (int i = 0; released.isArray() && i < released.size(); i++) {
            assertKept(path + "/" + i, released.get(i), now.path(i));
        }
    }

    private JsonNode printed(String file) throws IOException {
        return Json.published().readTree(dir.resolve(file).toFile());
    }
}
