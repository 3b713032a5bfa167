package girderwatch.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.config.SiteConfig;
import girderwatch.service.control.ControlClient;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceTest {
    private static final String ONE_TRAIN = """
            site: yard
            sources: [{id: track, type: simulator, trains: [hal-315], count: 1, pace: max}]
            channels: [{id: mid}]
            details: [{id: flange, channel: mid, place: span 2, sn: {curve: "arema:D"}}]
            alarms: [{id: heavy, detail: flange, watch: stress, above: 50 MPa, latch: true, action: Inspect it.}]
            """;

    @TempDir
    Path folder;

    /** The damage on EN 1993 category 36, from an offline count of each record by another program. */
    @Test
    void publishesTheDamageOfTwoRealBridgesAndKeepsItOverARestart() throws Exception {
        Map<String, Double> expected =
                Map.of("l2", 1.58054e-06, "l3", 6.49893e-07, "S21", 8.66242e-07, "S32", 2.46657e-06);
        try (Mosquitto broker = Mosquitto.start(folder)) {
            Path site = write("""
                    site: field
                    sources:
                      - {id: lerelva, type: file, path: "%s", pace: max}
                      - {id: rdso, type: file, path: "%s", pace: max}
                    channels:
                      - {id: l2, source: lerelva, input: 2, unit: m/m, modulus: 210 GPa}
                      - {id: l3, source: lerelva, input: 3, unit: m/m, modulus: 210 GPa}
                      - {id: S21, source: rdso, input: S21, modulus: 200 GPa}
                      - {id: S32, source: rdso, input: s32, modulus: 200 GPa}
                    details:
                      - {id: l2, channel: l2, sn: &curve {curve: "en1993:36"}}
                      - {id: l3, channel: l3, sn: *curve}
                      - {id: S21, channel: S21, sn: *curve}
                      - {id: S32, channel: S32, sn: *curve}
                    alarms: [{id: worn, detail: S32, watch: miner.damage, above: 1e-6}]
                    mqtt: {url: "%s"}
                    """.formatted(
                    Needs.shared("field/lerelva-train.txt"), Needs.shared("field/rdso-truss-40kmh.txt"), broker.url()));
            var subscriber = broker.subscribe("girderwatch/field/#");
            for (int run = 0; run < 2; run++) {
                Cli.run("run", site, "--exit-at-end").text();
                JsonNode status = Cli.run("status", site, "--json").json();
                assertThat(status.get("channels").findValuesAsText("samples"))
                        .containsExactly("32768", "32768", "9180", "9180");
                assertThat(status.get("details")).hasSize(4).allSatisfy(detail -> {
                    String id = detail.get("id").asText();
                    assertThat(detail.at("/miner/damage").asDouble())
                            .isCloseTo(expected.get(id), withinPercentage(0.1));
                    subscriber.await(
                            "girderwatch/field/details/" + id,
                            message -> message.at("/miner/damage").equals(detail.at("/miner/damage")));
                });
            }
            assertThat(subscriber
                            .await("girderwatch/field/alarms/worn")
                            .json()
                            .get("active")
                            .asBoolean())
                    .isTrue();
            assertThat(Cli.run("analyze", site, "--json").json().get("details").findValues("damage"))
                    .isEqualTo(Cli.run("status", site, "--json")
                            .json()
                            .get("details")
                            .findValues("damage"));
        }
    }

    @Test
    void commandsReachARunningServiceInADeepFolderAndASignalStopsItCleanly() throws Exception {
        Path site = write(ONE_TRAIN + "data-dir: " + "deep/".repeat(30));
        Path log = folder.resolve("log");
        Process service = Cli.start(log, "run", site);
        try {
            Await.until("the train has passed", () -> Files.readString(log).contains("Every source has ended"));
            assertThat(ControlClient.status(SiteConfig.load(site)).orElseThrow().activeAlarms())
                    .hasSize(1);
            assertThat(Cli.run("ack", site, "heavvy").refusal()).contains("did you mean 'heavy'");
            Cli.run("ack", site, "heavy", "--by", "track crew 4", "--why", "inspected")
                    .text();
            assertThat(Cli.run("alarms", site).text()).contains("clear, acknowledged by track crew 4");
            service.destroy();
            assertThat(service.waitFor()).isZero();
        } finally {
            service.destroyForcibly();
        }
        assertThat(Files.readString(log))
                .contains("flange (span 2): stress reached", "above the limit of 50 MPa. Inspect it.");
        assertThat(ControlClient.status(SiteConfig.load(site))).isEmpty();
    }

    @Test
    void commandsWorkOnTheStoreWhenTheServiceIsStoppedAndChangeNoSum() throws Exception {
        Path site = write(ONE_TRAIN);
        Cli.run("run", site, "--exit-at-end").text();
        JsonNode before = Cli.run("status", site, "--json").json();
        Cli.run("shelve", site, "heavy", "--for", "8 h", "--why", "load test").text();
        Cli.run("shelve", site, "heavy", "--end").text();
        Cli.run("ack", site, "heavy", "--by", "track crew 4").text();
        assertThat(Cli.run("shelve", site, "heavy", "--for", "2 months").refusal())
                .contains("at most 30 days");

        assertThat(Cli.run("alarms", site, "--history", "--json").json().findValuesAsText("change"))
                .containsExactly("cleared", "acknowledged", "unshelved", "shelved", "raised");
        assertThat(Cli.run("alarms", site, "--log").text())
                .contains("Acknowledge by track crew 4 (terminal)", "load test")
                .containsOnlyOnce("A new store was started");
        JsonNode after = Cli.run("status", site, "--json").json();
        assertThat(after.at("/details/0/miner/damage")).isEqualTo(before.at("/details/0/miner/damage"));
        assertThat(after.get("channels")).isEqualTo(before.get("channels"));
    }

    @Test
    void aRefusedCommandStartsNoStore() throws IOException {
        Path site = write(ONE_TRAIN + "data-dir: state");
        assertThat(Cli.run("ack", site, "heavvy").refusal()).contains("did you mean 'heavy'");
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void aRenamedSourceDoesNotCountItsFileAgain() throws IOException {
        Cli.run("simulate", "--train", "hal-263", "--out", folder.resolve("train.csv"))
                .text();
        String site = """
                site: yard
                sources: [{id: %s, type: file, path: train.csv, pace: max}]
                channels: [{id: mid}]
                details: [{id: flange, channel: mid, sn: {curve: "arema:D"}}]
                """;
        for (String id : new String[] {"logger", "renamed", "logger"}) {
            Path file = write(site.formatted(id));
            Cli.run("run", file, "--exit-at-end").text();
            assertThat(Cli.run("status", file, "--json")
                            .json()
                            .at("/details/0/cycles")
                            .asDouble())
                    .isEqualTo(114);
        }
    }

    @Test
    void aSourceThatTakesOverARemovedOnesDetailKeepsItsOwnPosition() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "s (MPa)\n" + "0\n50\n".repeat(20) + "0\n");
        Files.writeString(folder.resolve("b.csv"), "s (MPa)\n" + "0\n60\n".repeat(30) + "0\n");
        String a = "{id: a, type: file, path: a.csv, rate: 1 Hz, pace: max}, ";
        String site = """
                site: yard
                sources: [%s{id: b, type: file, path: b.csv, rate: 1 Hz, pace: max}]
                channels: [{id: one, source: %s, zero: none}, {id: two, source: b, zero: none}]
                details: [{id: moved, channel: one}, {id: stays, channel: two}]
                """;
        Cli.run("run", write(site.formatted(a, "a")), "--exit-at-end").text();
        Path file = write(site.formatted("", "b"));
        Cli.run("run", file, "--exit-at-end").text();
        assertThat(Cli.run("status", file, "--json").json().get("details"))
                .extracting(detail -> detail.get("cycles").asDouble())
                .containsExactly(20.0, 30.0);
    }

    @Test
    void aBrokenRecordStopsNoOtherSourceAndEndsWithItsLine() throws IOException {
        Files.writeString(folder.resolve("bad.csv"), "s (MPa)\n" + "0\n1\n".repeat(20_000) + "oops\n0\n");
        Path site = write("""
                site: yard
                sources:
                  - {id: bad, type: file, path: bad.csv, rate: 10 Hz, pace: max}
                  - {id: track, type: simulator, trains: [hal-315], noise: 0 MPa, count: 1, pace: max}
                channels: [{id: s, source: bad, zero: none}, {id: mid, source: track}]
                details: [{id: flange, channel: mid, sn: {curve: "arema:D"}}]
                """);
        assertThat(Cli.run("run", site).refusal()).contains("bad.csv, line 40002", "oops");
        JsonNode status = Cli.run("status", site, "--json").json();
        assertThat(status.at("/details/0/cycles").asDouble()).isEqualTo(114);
        assertThat(status.get("alarms").findValuesAsText("id")).contains("source-bad");
    }

    private Path write(String site) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), site);
    }
}
