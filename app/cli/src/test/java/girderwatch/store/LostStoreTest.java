package girderwatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.alarm.AlarmStatus;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.DataDir;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens to the store, no sum falls and nothing passes in silence. */
class LostStoreTest {
    @TempDir
    Path dir;

    @Test
    void aFolderDeletedUnderTheServiceLosesNoCycle() throws Exception {
        ReplaySite site = riveted();
        double damage;
        try (ServiceProcess service = idle(site)) {
            damage = detail(site).miner().damage();
            deleteFolder(site.state());
            service.stop();
            service.succeeds();
        }
        site.runToEnd();

        assertThat(damage).isPositive();
        assertThat(detail(site).miner().damage()).isCloseTo(damage, withinPercentage(1e-6));
        assertThat(Cli.run("trains", site.config(), "--json").json()).hasSize(ReplaySite.TRAINS);
    }

    @Test
    void spectraThatAreLostLowerNoSumAndLengthenNoLife() throws Exception {
        ReplaySite site = riveted().runToEnd();
        DetailStatus before = detail(site);
        execute(site, "DELETE FROM slice");
        execute(site, "DELETE FROM spectrum");

        DetailStatus after = detail(site.runToEnd());

        assertThat(after.miner().damage())
                .isBetween(before.miner().damage(), 2 * before.miner().damage());
        assertThat(after.miner().sums().damagePerYear())
                .isGreaterThanOrEqualTo(before.miner().sums().damagePerYear());
        assertThat(detail(site.runToEnd()).miner().damage())
                .as("the stand-ins are added once")
                .isCloseTo(after.miner().damage(), withinPercentage(0.1));
    }

    @Test
    void aFolderThatIsGoneAtTheStartRaisesAnAlarm() throws Exception {
        ReplaySite site = riveted().runToEnd();
        assertThat(active(site)).doesNotContain("store-recovered");
        deleteFolder(site.state());

        assertThat(Cli.run("inspect", site.config(), "--detail", "g2", "--nothing-found")
                        .refusal())
                .contains("is gone");
        assertThat(site.state()).doesNotExist();
        assertThat(active(site.runToEnd())).contains("store-recovered");
    }

    @Test
    void aPlainErrorSetsNoSoundStoreAside() throws Exception {
        ReplaySite site = ReplaySite.in(dir, "max")
                .recordedFor(ReplaySite.AFTER_THREE_TRAINS)
                .runToEnd();
        execute(site, "CREATE TRIGGER refuse BEFORE INSERT ON passage BEGIN INSERT INTO nowhere VALUES (1); END");

        assertThat(Cli.run("run", site.recordedFor(ReplaySite.SECONDS).config(), "--exit-at-end")
                        .status())
                .isEqualTo(1);
        assertThat(site.state()).isDirectoryNotContaining("glob:**/broken-*");

        execute(site, "DROP TRIGGER refuse");
        assertThat(Cli.run("trains", site.runToEnd().config(), "--json").json()).hasSize(ReplaySite.TRAINS);
        assertThat(active(site)).doesNotContain("store-recovered");
    }

    @Test
    void anIncompleteRequestIsRefusedAndASilentCallerHoldsUpNobody() throws Exception {
        ReplaySite site = riveted();
        try (ServiceProcess service = idle(site);
                SocketChannel silent = connect(site)) {
            String by = "\"by\":\"crew\",\"why\":\"\",\"via\":\"terminal\"";
            for (String request : List.of(
                    "null",
                    "{\"request\":",
                    "{\"request\":{}}",
                    "{\"request\":{" + by + "}}",
                    "{\"request\":{\"command\":{\"@type\":\"Acknowledge\"}," + by + "}}",
                    "{\"request\":{\"command\":{\"@type\":\"Inspect\",\"detail\":\"g1\"}," + by + "}}")) {
                try (SocketChannel caller = connect(site)) {
                    caller.write(ByteBuffer.wrap(request.getBytes(UTF_8)));
                    caller.shutdownOutput();
                    assertThat(new String(Channels.newInputStream(caller).readAllBytes(), UTF_8))
                            .as(request)
                            .contains("\"ok\":false", "the request");
                }
            }
            JsonNode reply = Cli.run("inspect", site.config(), "--detail", "g2", "--nothing-found", "--json")
                    .json();
            assertThat(reply.path("ok").asBoolean()).isTrue();
            assertThat(silent.isOpen()).isTrue();
            service.stop();
            service.succeeds();
        }
    }

    /** A site whose second detail has a curve that works from the spectra. */
    private ReplaySite riveted() throws IOException {
        ReplaySite site = ReplaySite.in(dir, "max");
        Files.writeString(
                site.config(),
                Files.readString(site.config())
                        .replace("aashto:E\"}", "arema:riveted\"}, forecast: {least-cycles: 20}"));
        return site;
    }

    /** The service, once it has read its record and taken a snapshot. */
    private static ServiceProcess idle(ReplaySite site) throws Exception {
        ServiceProcess service = site.start();
        service.await(
                "the record has ended",
                () -> site.status()
                                .map(status -> status.sources().get(0).state() == SiteStatus.Flow.ENDED)
                                .orElse(false)
                        && !SnapshotFile.in(new DataDir(site.state())).isEmpty());
        return service;
    }

    private static SocketChannel connect(ReplaySite site) throws IOException {
        return SocketChannel.open(UnixDomainSocketAddress.of(site.state().resolve("control.sock")));
    }

    private static DetailStatus detail(ReplaySite site) {
        return site.status().orElseThrow().details().get(1);
    }

    private static List<String> active(ReplaySite site) {
        return site.status().orElseThrow().activeAlarms().stream()
                .map(AlarmStatus::id)
                .toList();
    }

    private static void execute(ReplaySite site, String sql) throws SQLException {
        try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + new DataDir(site.state()).store());
                Statement statement = store.createStatement()) {
            statement.execute(sql);
        }
    }

    private static void deleteFolder(Path folder) throws Exception {
        assertThat(new ProcessBuilder("rm", "-r", folder.toString()).start().waitFor())
                .isZero();
    }
}
