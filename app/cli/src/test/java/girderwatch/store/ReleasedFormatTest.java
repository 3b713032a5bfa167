package girderwatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.status.Passage;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.JsonPatch;
import girderwatch.store.file.Sql;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrafficDay;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What users stored with a release must open in every later one. {@code format-1-store.sql} is the dump of a store of
 * {@link ReplaySite}'s site, killed under its third train. It is never made again: if this test fails, the product needs a
 * migration.
 */
class ReleasedFormatTest {
    @TempDir
    Path dir;

    private ReplaySite site;

    @BeforeEach
    void load() throws IOException {
        site = ReplaySite.in(dir.resolve("site"), "max");
        DataDir state = new DataDir(Files.createDirectory(site.state()));
        try (InputStream dump = getClass().getResourceAsStream("format-1-store.sql");
                Sql sql = Sql.building(state.store())) {
            sql.script(new String(dump.readAllBytes(), UTF_8));
        }
        try (Store store = Store.open(site.state(), ReplaySite.SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(store.health().ok()).isTrue();
        }
    }

    @Test
    void itsHistoryCanBeRead() {
        JsonNode status = Cli.run("status", site.config(), "--json").json();
        assertThat(status.at("/details/0/cycles").asDouble()).isEqualTo(33.5);
        assertThat(status.at("/details/0/miner/damage").asDouble()).isEqualTo(1.3243328097448252e-06);
        assertThat(status.at("/details/0/crack/depth_mm").asDouble()).isEqualTo(2.2860348739115244);
        try (StoreReader reader = StoreReader.open(site.state())) {
            List<StoreReader.Numbered<Passage>> passages = reader.passages(RowSelection.ALL);
            assertThat(passages).extracting(row -> row.value().number()).containsExactly(1L, 2L);
            assertThat(reader.waveform(passages.get(0).seq()).orElseThrow().channels())
                    .containsOnlyKeys("a", "b");
            assertThat(reader.trafficDays(RowSelection.ALL))
                    .extracting(TrafficDay::passages)
                    .containsExactly(2L);
            assertThat(reader.history("g1").get(1).damage()).isPositive();
            assertThat(reader.alarms(RowSelection.ALL))
                    .extracting(row -> row.value().by())
                    .contains("track crew 4");
            assertThat(reader.log(RowSelection.ALL)).extracting(LogEntry::kind).contains("command");
            assertThat(reader.saved().spectrum("g1", 0, Long.MAX_VALUE).maxRange())
                    .isGreaterThan(50);
        }
    }

    @Test
    void itsReplayContinuesToTheSumsOfAnUnbrokenOne() throws IOException {
        List<LogEntry> before = log();
        site.runToEnd();
        ReplayOutcome continued = site.outcome();
        ReplayOutcome unbroken = site.unbroken();
        unbroken.totals()
                .forEach((key, total) ->
                        assertThat(continued.totals().get(key)).as(key).isCloseTo(total, withinPercentage(1e-7)));
        assertThat(continued.passages()).hasSize(ReplaySite.TRAINS);
        assertThat(continued.spectra().get("g1").cycles())
                .isEqualTo(unbroken.spectra().get("g1").cycles());
        assertThat(log())
                .as("nothing is taken for a change of the configuration")
                .isEqualTo(before);
    }

    /** The dump's state is too small to have been patched. */
    @Test
    void aPatchOfFormatOneApplies() {
        String patch = """
        {"a":{"1":[null]},"b":[[7]],"c":{"d":["NaN"]}}""";
        assertThat(JsonPatch.apply("{\"a\":[1,2],\"b\":[],\"c\":{\"d\":0.5,\"e\":1}}", patch))
                .isEqualTo("{\"a\":[1,null],\"b\":[7],\"c\":{\"d\":\"NaN\",\"e\":1}}");
    }

    private List<LogEntry> log() {
        try (StoreReader reader = StoreReader.open(site.state())) {
            return reader.log(RowSelection.ALL).stream()
                    .filter(line -> line.kind().equals("configuration"))
                    .toList();
        }
    }
}
