package girderwatch.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Sha256;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.store.archive.ArchiveFile;
import girderwatch.store.archive.ArchiveFolder;
import girderwatch.store.archive.ArchiveWriter;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoredState;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From a figure to its samples, and what an audit finds. */
class EvidenceTest {
    private static final String ALARM =
            "alarms: [{id: overload, detail: g1, watch: stress, above: 200 MPa, severity: critical}]";

    @TempDir
    Path dir;

    private DatedSite site;

    @BeforeEach
    void run() throws IOException {
        site = DatedSite.in(dir, DatedSite.WITH_SUM, ALARM)
                .record(4, DatedSite.NONE)
                .run();
    }

    @Test
    void theLargestCycleLeadsToItsRowAndItsTrainsSamples() throws IOException {
        List<String> record = Files.readAllLines(dir.resolve("record.csv"));
        double[] b = record.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[2]))
                .toArray();
        JsonNode cycle = site.json("cycles", "--detail", "other", "--top", 3).get(0);

        String peak = record.get(cycle.get("row").asInt());
        assertThat(cycle.get("max_mpa").asDouble())
                .isEqualTo(Arrays.stream(b).max().orElseThrow())
                .isEqualTo(Double.parseDouble(peak.split(",", -1)[2]));
        assertThat(cycle.get("file").asText()).endsWith("record.csv");
        assertThat(Instant.parse(cycle.get("time").asText()))
                .isEqualTo(Instant.parse(peak.substring(0, 23).replace(' ', 'T') + "Z"));

        Path raw = dir.resolve("raw.csv");
        site.cli("export", "raw", "--seq", cycle.get("seq"), "--out", raw).text();
        assertThat(Files.readAllLines(raw)).first().isEqualTo("time (s),a (MPa),b (MPa)");
        assertThat(Cli.run("info", raw, "--json").json().at("/channels/1/max").asDouble())
                .isEqualTo(cycle.get("max_mpa").asDouble());
        JsonNode train =
                site.json("trains").get(cycle.get("number").asInt() - 1).at("/details/1");
        assertThat(Cli.run("count", raw, "--column", "b", "--curve", "aashto:E", "--json")
                        .json()
                        .get("damage")
                        .asDouble())
                .isCloseTo(train.get("damage").asDouble(), withinPercentage(2));

        double[] readings = site.json("export", "readings", "--seq", cycle.get("seq")).findValues("b (MPa)").stream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        assertThat(readings).hasSizeGreaterThan(34 * 50);
        assertThat(b).containsSequence(readings);
    }

    @Test
    void anAuditRecountsEveryTrainAndFindsAnAlteredSample() throws IOException {
        JsonNode sound = site.json("audit");
        assertThat(sound.get("ok").asBoolean()).isTrue();
        assertThat(sound.get("trains_checked").asInt()).isEqualTo(4);

        Path file = recordings().get(1);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 3] ^= 1;
        Files.write(file, bytes);
        assertThat(problems()).contains(file.getFileName().toString(), "checksum");
    }

    @Test
    void anAuditFindsSamplesThatWereAlteredAlongWithTheirChecksums() throws IOException {
        ArchiveFolder folder = ArchiveFolder.in(site.state());
        List<ArchiveFile> files = new ArrayList<>();
        folder.forEach(files::add, damaged -> {});
        ArchiveFile file = files.get(1);
        try (ArchiveWriter forger = new ArchiveWriter(site.state(), 1 << 30)) {
            List<SignalChunk.Channel> channels = IntStream.range(0, 2)
                    .mapToObj(channel -> {
                        double[] values = file.readings(0, channel);
                        values[values.length / 2] += 30;
                        return new SignalChunk.Channel(values, values, 1, 0, 1);
                    })
                    .toList();
            forger.add("logger", new SignalChunk(file.chunks().get(0), channels), true);
            forger.finish(file.label());
        }
        Files.delete(file.path());

        assertThat(problems()).contains("Train 2");
    }

    @Test
    void anAuditFindsAnAlteredSum() {
        String damage = site.json("status").at("/details/1/miner/damage").asText();
        try (Sql sql = Sql.writing(new DataDir(site.state()).store())) {
            StoredState state = StoredState.read(sql);
            Map<String, String> parts = new HashMap<>(state.parts());
            ObjectNode detail = Checkpoint.read(parts.get("detail/other"), ObjectNode.class);
            ObjectNode miner = (ObjectNode) detail.at("/sums/curves/0/measured");
            miner.put("sum", miner.get("sum").asDouble() * 0.9999);
            parts.put("detail/other", detail.toString());
            new StoredState(state.head(), state.status(), parts).write(sql);
        }
        assertThat(problems()).contains("Detail other", "the status has " + damage, "trains and the time between them");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE log SET message = replace(message, '200', '300') WHERE kind = 'setting'",
                "DELETE FROM log WHERE kind = 'setting'",
                "DELETE FROM log WHERE kind = 'setting'; DELETE FROM log_hash WHERE id > 0 AND id NOT IN (SELECT id FROM log)"
            })
    void aRaisedLimitIsLoggedAndAnAuditFindsTheLineAltered(String forgery) throws IOException {
        String hash = site.json("audit").get("log_hash").asText();
        Files.writeString(site.config(), Files.readString(site.config()).replace("200 MPa", "300 MPa"));
        site.run();
        assertThat(site.cli("export", "log").text()).contains("alarms[overload].above changed from 200 MPa to 300 MPa");
        assertThat(site.cli("audit", "--hash", hash).status()).isZero();

        try (Sql sql = Sql.writing(new DataDir(site.state()).store())) {
            sql.script(forgery);
        }
        assertThat(problems()).containsIgnoringCase("log");
    }

    @Test
    void aChangedScaleNamesTheCommandAndTheReportListsWhatWasDone() throws IOException {
        Files.writeString(
                site.config(), Files.readString(site.config()).replace("input: a,", "input: a, invert: true,"));
        assertThat(site.cli("check").text()).contains("stays as it is", "correct CONFIG --channel a --factor -1");

        site.json("correct", "--channel", "a", "--factor", -1, "--why", "wired <b>backwards</b>");
        site.cli("report", "--out", dir.resolve("report.html")).text();
        assertThat(Files.readString(dir.resolve("report.html")))
                .contains(
                        "wired &lt;b&gt;backwards",
                        Sha256.of(dir.resolve("record.csv")),
                        site.json("audit").get("log_hash").asText());
    }

    @Test
    void aBackupCanTakeTheArchiveAlong() throws IOException {
        Path backup = dir.resolve("backup.db");
        site.cli("backup", backup, "--archive").text();
        DatedSite other = DatedSite.in(dir.resolve("other"), DatedSite.WITH_SUM, ALARM);
        other.cli("restore", backup).text();

        assertThat(other.json("audit").get("trains_checked").asInt()).isEqualTo(4);
        assertThat(other.cli("export", "raw", "--number", 2).text())
                .isEqualTo(site.cli("export", "raw", "--number", 2).text());
    }

    @Test
    void aFullArchiveKeepsTheNewestAndTheWorst() throws IOException {
        DatedSite small = DatedSite.in(dir.resolve("small"), DatedSite.ONE_CHANNEL, "archive: {size: 100 kB}")
                .record(14, train -> train == 1 ? 2 : 1)
                .run();

        assertThat(ArchiveFolder.in(small.state()).bytes()).isBetween(50_000L, 100_000L);
        assertThat(small.cli("export", "raw", "--number", 2).status()).isZero();
        assertThat(small.cli("export", "raw", "--number", 14).status()).isZero();
        assertThat(small.cli("export", "raw", "--number", 1).refusal()).contains("not in the archive");
        assertThat(small.json("audit").get("problems")).isEmpty();
    }

    private List<Path> recordings() throws IOException {
        try (Stream<Path> files = Files.list(site.state().resolve("archive"))) {
            return files.sorted().toList();
        }
    }

    private String problems() {
        Cli audit = site.cli("audit", "--json");
        assertThat(audit.status()).isEqualTo(1);
        assertThat(audit.out()).contains("\"ok\":false");
        return audit.out();
    }
}
