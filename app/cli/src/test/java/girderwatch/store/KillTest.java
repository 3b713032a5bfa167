package girderwatch.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.alarm.AlarmStatus;
import girderwatch.store.file.DataDir;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the real service at seeded instants. {@code -Dgirderwatch.kills=200} sets how often, and {@code
 * -Dgirderwatch.seed} which instants.
 */
@Timeout(value = 1, unit = TimeUnit.DAYS) // The kills may be many, and each wait has its own limit.
class KillTest {
    private static final int KILLS = Integer.getInteger("girderwatch.kills", 6);
    private static final long SEED = Long.getLong("girderwatch.seed", 1);
    private static final long SAMPLES = (long) ReplaySite.SECONDS * ReplaySite.RATE_HZ;

    @TempDir
    Path dir;

    @Test
    void killedAtAnyInstantAReplayEndsAsAnUnbrokenOneAndEveryEventArrives() throws Exception {
        Random random = new Random(SEED);
        int kills = 0;
        for (int round = 0; kills < KILLS; round++) {
            Path folder = Files.createDirectory(dir.resolve("round" + round));
            try (Mosquitto broker = Mosquitto.start(folder);
                    Subscriber subscriber = broker.subscribe("girderwatch/#")) {
                ReplaySite site = ReplaySite.in(folder, "200", "mqtt: {url: '" + broker.url() + "'}");
                while (isKilled(site, random, kills < KILLS)) {
                    kills++;
                }
                site.assertEndedAsUnbroken();
                assertThat(site.status().orElseThrow().alarms())
                        .extracting(AlarmStatus::id)
                        .containsExactly("overload");
                subscriber.catchUp();
                assertEveryEventOnce(
                        subscriber, ReplaySite.TRAINS + site.unbroken().alarms().size());
            }
        }
    }

    @Test
    void afterAPowerCutWithATornLogAReplayEndsAsAnUnbrokenOne() throws Exception {
        ReplaySite site = ReplaySite.in(dir.resolve("cut"), "50");
        try (ServiceProcess service = site.start()) {
            service.await("some trains are counted", () -> site.samples() > SAMPLES / 4);
        }
        DataDir killed = new DataDir(site.state());
        byte[] log = Files.readAllBytes(killed.writeAheadLog());
        Random random = new Random(SEED);
        for (int cut = 0; cut < Math.max(3, KILLS / 4); cut++) {
            ReplaySite copy = ReplaySite.in(dir.resolve("cut" + cut), "max");
            DataDir files = new DataDir(Files.createDirectory(copy.state()));
            Files.copy(killed.store(), files.store());
            Files.write(files.writeAheadLog(), PowerCutTest.torn(log, log.length / 4, log.length / 2, cut % 3, random));
            assertThat(copy.samples()).isLessThan(site.samples());
            copy.runToEnd().assertEndedAsUnbroken();
        }
    }

    /** Runs the service once: to its end, or until a kill in its start, its counting or its stop. */
    private static boolean isKilled(ReplaySite site, Random random, boolean kill) throws Exception {
        long before = site.samples();
        int phase = random.nextInt(6);
        long target = Math.min(SAMPLES, before + 1 + random.nextInt((int) SAMPLES / 4));
        int millis = random.nextInt(phase == 0 ? 600 : 120);
        long logged = Files.exists(site.log()) ? Files.size(site.log()) : 0;
        try (ServiceProcess service = site.start("--exit-at-end")) {
            // With nothing left to count, a kill would prove nothing.
            if (kill && before < SAMPLES) {
                service.await(
                        "the instant has come",
                        () -> phase == 0 ? Files.size(site.log()) > logged : site.samples() >= target);
                Thread.sleep(millis);
                service.kill();
            }
            int status = service.end();
            assertThat(status).as("exit status, with: %s", service.output()).isIn(0, 128 + 9);
            assertThat(site.samples()).isGreaterThanOrEqualTo(before);
            return status != 0;
        }
    }

    /** A repeat is allowed, but only with the same epoch and content, and the first arrivals must be in order. */
    private static void assertEveryEventOnce(Subscriber subscriber, int events) {
        Map<Long, JsonNode> first = new LinkedHashMap<>();
        for (Subscriber.Received message : subscriber.all()) {
            if (message.topic().endsWith("/trains") || message.topic().contains("/alarms/")) {
                JsonNode event = message.json();
                assertThat(first.computeIfAbsent(event.get("seq").asLong(), seq -> event))
                        .isEqualTo(event);
            }
        }
        assertThat(first.keySet())
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, events).boxed().toList());
        assertThat(first.values().stream().map(event -> event.get("epoch")).distinct())
                .hasSize(1);
    }
}
