package girderwatch.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import girderwatch.testing.Tool;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real service and a real broker, on a disk that is full, read-only, failing or mounted noexec. */
class DiskFaultTest {
    private static final String SITE = "girderwatch/" + ReplaySite.SITE;
    private static final int FIRST_ROWS = 1 + ReplaySite.AFTER_THREE_TRAINS * ReplaySite.RATE_HZ;

    @TempDir
    Path dir;

    private ReplayOutcome unbroken;
    private Mosquitto broker;
    private Subscriber subscriber;

    @BeforeEach
    void setUp() throws Exception {
        broker = Mosquitto.start(dir);
        subscriber = broker.subscribe(SITE + "/#");
        unbroken = site(dir.resolve("state"), "max").unbroken();
    }

    @AfterEach
    void stopBroker() {
        if (broker != null) {
            subscriber.close();
            broker.close();
        }
    }

    @Test
    void aDiskThatFillsUp() throws Exception {
        ReplaySite site = following(dir.resolve("disk/state"));
        try (SmallDisk disk = new SmallDisk(dir.resolve("disk"), "rw");
                ServiceProcess service = site.start(disk.enter())) {
            subscriber.await(SITE + "/trains");
            disk.fill();
            addTheRest(site);
            assertThat(awaitAllFromMemory()).contains("the disk is full");
            assertThat(command(disk, 0, "status", site.config(), "--json"))
                    .contains("the disk is full")
                    .contains("\"count\":" + ReplaySite.TRAINS + ",");
            assertThat(command(disk, 1, "inspect", site.config(), "--detail", "g2", "--nothing-found"))
                    .contains("NOT stored")
                    .doesNotContain("Recorded");
            assertThat(command(disk, 1, "backup", site.config(), dir.resolve("backup.db")))
                    .contains("incomplete")
                    .doesNotContain("verified");
            disk.free();
            assertThat(subscriber
                            .await(SITE + "/alarms/archive")
                            .json()
                            .get("message")
                            .asText())
                    .contains("not being archived");
            awaitCatchUp(service);
            ReplayOutcome.of(disk.export("state", dir.resolve("copy"))).assertEqualTo(unbroken);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"full", "read-only", "read-only after a kill"})
    void aDiskThatTakesNothingAtTheStart(String fault) throws Exception {
        ReplaySite earlier = ReplaySite.in(dir.resolve("earlier"), fault.endsWith("kill") ? "50" : "max");
        if (fault.endsWith("kill")) {
            try (ServiceProcess service = earlier.start()) {
                service.await("a train has passed", () -> earlier.samples() > 5500);
            }
        } else {
            earlier.recordedFor(ReplaySite.AFTER_THREE_TRAINS).runToEnd();
        }
        try (SmallDisk disk = new SmallDisk(dir.resolve("disk"), "rw")) {
            disk.shell("cp -r '" + earlier.state() + "' \"$0/state\" && rm -f \"$0\"/state/*-shm");
            ReplaySite site = site(disk.path().resolve("state"), "max");
            if (fault.equals("full")) {
                disk.fill();
            } else {
                disk.remount("ro");
            }
            try (ServiceProcess service = site.start(disk.enter())) {
                assertThat(awaitAllFromMemory()).containsIgnoringCase(fault.split(" ", -1)[0]);
                if (fault.equals("full")) {
                    disk.free();
                } else {
                    disk.remount("rw");
                }
                awaitCatchUp(service);
            }
            ReplayOutcome.of(disk.export("state", dir.resolve("copy"))).assertEqualTo(unbroken);
        }
    }

    @Test
    void aTemporaryFolderThatIsNoexec() throws Exception {
        try (SmallDisk disk = new SmallDisk(dir.resolve("disk"), "noexec")) {
            disk.shell("mkdir \"$0/tmp\"");
            List<String> wrapper = new ArrayList<>(disk.enter());
            wrapper.addAll(List.of(
                    "env", "JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=" + disk.path().resolve("tmp")));
            try (ServiceProcess service =
                    site(disk.path().resolve("first"), "max").start(wrapper, "--exit-at-end")) {
                service.succeeds();
            }
            disk.shell("rmdir \"$0/tmp\"");
            ReplayOutcome.of(disk.export("first", dir.resolve("first"))).assertEqualTo(unbroken);
        }
    }

    @Test
    void aNewSiteOnAFullDisk() throws Exception {
        try (SmallDisk disk = new SmallDisk(dir.resolve("disk"), "rw")) {
            disk.fill();
            try (ServiceProcess service =
                    site(disk.path().resolve("state"), "max").start(disk.enter())) {
                awaitAllFromMemory();
                disk.free();
                awaitCatchUp(service);
            }
            ReplayOutcome.of(disk.export("state", dir.resolve("copy"))).assertEqualTo(unbroken);
        }
    }

    /** A limit of 0 on the size of files fails every write, as when the kernel makes a dying card read-only. */
    @Test
    void aDiskThatStopsTakingWrites() throws Exception {
        ReplaySite site = following(dir.resolve("state"));
        try (ServiceProcess service = site.start()) {
            subscriber.await(SITE + "/trains");
            Tool.run(dir, "prlimit", "--pid", service.pid(), "--fsize=0:");
            addTheRest(site);
            awaitAllFromMemory();
            service.stop();
            assertThat(service.end()).isEqualTo(1);
            assertThat(service.output()).contains("not saved");
        }
        site(site.state(), "max").runToEnd();
        site.assertEndedAsUnbroken();
        subscriber.catchUp();
        assertNoNumberHasTwoMeanings();
    }

    private ReplaySite site(Path state, String pace) throws IOException {
        return ReplaySite.in(dir, state, pace, "mqtt: {url: '" + broker.url() + "'}");
    }

    /** A site whose logger has written the first trains, so that the others are sure to come after the fault. */
    private ReplaySite following(Path state) throws IOException {
        return site(state, "max, follow: true").recordedFor(ReplaySite.AFTER_THREE_TRAINS);
    }

    private static void addTheRest(ReplaySite site) throws IOException {
        List<String> rows = ReplaySite.rows();
        Files.write(site.record(), rows.subList(FIRST_ROWS, rows.size()), StandardOpenOption.APPEND);
    }

    /** Waits until the whole record has been counted and published with no disk, and gives the alarm's message. */
    private String awaitAllFromMemory() throws Exception {
        JsonNode alarm = subscriber.await(
                SITE + "/alarms/storage",
                change -> change.get("severity").asText().equals("critical"));
        subscriber.await(SITE + "/trains", train -> train.get("number").asInt() == ReplaySite.TRAINS);
        subscriber.await(
                SITE + "/details/g1",
                detail -> detail.at("/miner/damage").asDouble()
                        == unbroken.totals().get("g1/damage"));
        return alarm.get("message").asText();
    }

    private void awaitCatchUp(ServiceProcess service) throws Exception {
        JsonNode cleared = subscriber.await(
                SITE + "/alarms/storage", change -> !change.get("active").asBoolean());
        service.kill();
        assertThat(events().stream().map(event -> event.get("seq").asLong()).distinct())
                .startsWith(LongStream.rangeClosed(
                                events().get(0).get("seq").asLong(),
                                cleared.get("seq").asLong())
                        .boxed()
                        .toArray(Long[]::new));
        assertNoNumberHasTwoMeanings();
    }

    private void assertNoNumberHasTwoMeanings() {
        Map<String, JsonNode> seen = new HashMap<>();
        for (JsonNode event : events()) {
            assertThat(seen.computeIfAbsent(event.get("epoch") + " " + event.get("seq"), key -> event))
                    .isEqualTo(event);
        }
    }

    private List<JsonNode> events() {
        return subscriber.all().stream()
                .filter(message ->
                        message.topic().endsWith("/trains") || message.topic().contains("/alarms/"))
                .map(Subscriber.Received::json)
                .toList();
    }

    /** What a command prints that sees the disk, and ends with this status. */
    private static String command(SmallDisk disk, int status, Object... args) throws Exception {
        ProcessBuilder builder = Cli.process(args).redirectErrorStream(true);
        builder.command().addAll(0, disk.enter());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(status);
        return output;
    }
}
