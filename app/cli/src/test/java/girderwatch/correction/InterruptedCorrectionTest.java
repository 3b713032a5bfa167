package girderwatch.correction;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.DaemonThreads;
import girderwatch.config.SiteConfig;
import girderwatch.service.Service;
import girderwatch.store.StoreReader;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Corrections of a site that is counting, and one that is killed. */
class InterruptedCorrectionTest {
    private static final DatedSite.Misreading LOW_AT_FIRST = train -> train < 3 ? 0.8 : 1;

    @TempDir
    static Path shared;

    private static Map<String, Double> right;

    @TempDir
    Path dir;

    @BeforeAll
    static void recordRightly() throws IOException {
        right = DatedSite.in(shared, DatedSite.WITH_SUM)
                .record(6, DatedSite.NONE)
                .run()
                .figures();
    }

    @Test
    void aRunningGatewayIsCorrectedUnderATrainAndTellsItsSubscribers() throws Exception {
        try (Mosquitto broker = Mosquitto.start(dir);
                Subscriber subscriber = broker.subscribe("girderwatch/#")) {
            DatedSite site = DatedSite.in(dir, DatedSite.WITH_SUM, "mqtt: {url: \"" + broker.url() + "\"}")
                    .record(4, LOW_AT_FIRST);
            Path record = dir.resolve("record.csv");
            // The record stops half way through the fourth train.
            Files.write(record, Files.readAllLines(record).subList(0, 210 * 50));
            Files.writeString(
                    site.config(), Files.readString(site.config()).replace("pace: max", "pace: max, follow: true"));
            Service service = new Service(SiteConfig.load(site.config()), commit -> {});
            CompletableFuture<Void> running =
                    CompletableFuture.runAsync(() -> run(service), job -> DaemonThreads.start("service", job));
            try {
                subscriber.await("girderwatch/bridge/trains", 3);
                JsonNode reply = site.correct(1.25, "--to", DatedSite.minute(3));
                assertThat(reply.get("message").asText()).contains("Exact");
                assertThat(subscriber
                                .await("girderwatch/bridge/corrections/1")
                                .json()
                                .get("factor")
                                .asDouble())
                        .isEqualTo(1.25);

                List<String> rest = Files.readAllLines(DatedSite.in(dir.resolve("whole"), "")
                        .record(6, LOW_AT_FIRST)
                        .config()
                        .resolveSibling("record.csv"));
                Files.write(record, rest.subList(210 * 50, rest.size()), StandardOpenOption.APPEND);
                assertThat(subscriber.await("girderwatch/bridge/trains", 6))
                        .extracting(message -> message.json().get("seq").asLong())
                        .containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
            } finally {
                service.stop();
            }
            running.join();
            DatedSite.assertClose(site.figures(), right, 1e-4);
            assertThat(site.cli("export", "raw", "--number", 4).text().lines()).hasSizeGreaterThan(30 * 50);
            assertThat(site.json("audit").get("problems")).isEmpty();
        }
    }

    @Test
    void aKillInMidCorrectionLeavesAllOfItOrNone() throws Exception {
        DatedSite site =
                DatedSite.in(dir, DatedSite.WITH_SUM).record(6, LOW_AT_FIRST).run();
        Map<String, Double> wrong = site.figures();
        Object[] order = {"--channel", "a", "--factor", 1.25, "--to", DatedSite.minute(3), "--why", "gauge factor"};
        try (StoreReader store = StoreReader.open(site.state())) {
            Instant before = store.status().orElseThrow().time();
            Process process = Cli.start(dir.resolve("log.txt"), "correct", site.config(), order);
            // Its first commit starts a new day of spectra, and its second holds the correction.
            while (process.isAlive() && store.status().orElseThrow().time().equals(before)) {
                Thread.sleep(5);
            }
            process.destroyForcibly().waitFor();
        }
        if (site.json("corrections").isEmpty()) {
            assertThat(site.figures()).isEqualTo(wrong);
            assertThat(site.json("audit").get("problems")).isEmpty();
            site.json("correct", order);
        }
        DatedSite.assertClose(site.figures(), right, 1e-4);
        assertThat(site.json("audit").get("problems")).isEmpty();
    }

    private static void run(Service service) {
        try {
            service.run(false);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
