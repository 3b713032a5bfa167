package girderwatch.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.DataDir;
import girderwatch.store.history.RowSelection;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of the record, the store's files and the clock, under the whole service. */
class ServiceFaultTest {
    @TempDir
    Path dir;

    @Test
    void aRecordIsNeverCountedTwice() throws IOException {
        ReplaySite site = ReplaySite.in(dir.resolve("twice"), "max");
        site.runToEnd();
        site.runToEnd().assertEndedAsUnbroken();
    }

    @Test
    void aRecordThatHasGrownIsContinued() throws IOException {
        ReplaySite site = ReplaySite.in(dir.resolve("grown"), "max");
        for (int seconds : new int[] {135, 255}) {
            site.recordedFor(seconds).runToEnd();
            assertThat(site.samples()).isEqualTo((long) seconds * ReplaySite.RATE_HZ);
        }
        site.recordedFor(ReplaySite.SECONDS).runToEnd().assertEndedAsUnbroken();
    }

    @Test
    void aRecordThatEndedUnderATrainIsContinuedWithTheSameSums() throws IOException {
        ReplaySite site = ReplaySite.in(dir.resolve("mid-train"), "max");
        Files.write(site.record(), ReplaySite.rows().subList(0, 15_037));
        site.runToEnd();
        site.recordedFor(ReplaySite.SECONDS).runToEnd();
        assertThat(site.outcome().totals())
                .containsExactlyEntriesOf(site.unbroken().totals());
    }

    @Test
    void aBrokenStoreRaisesAnAlarmAndTheReplayMakesUpTheLoss() throws Exception {
        ReplaySite site = ReplaySite.in(dir.resolve("broken"), "max");
        site.recordedFor(ReplaySite.AFTER_THREE_TRAINS).runToEnd();
        site.recordedFor(ReplaySite.SECONDS).runToEnd();
        TestCommits.scramble(new DataDir(site.state()).store(), 0, 20_000);
        TestCommits.scramble(SnapshotFile.in(new DataDir(site.state())).get(0).file(), 0, 20_000);
        assertThat(Cli.run("status", site.config()).refusal()).contains("recovers it from the newest good snapshot");

        site.runToEnd().assertEndedAsUnbroken();
        assertThat(site.status().orElseThrow().activeAlarms()).singleElement().satisfies(alarm -> {
            assertThat(alarm.id()).isEqualTo("store-recovered");
            assertThat(alarm.message()).containsPattern("from \\S+Z to \\S+Z is lost");
        });
        Cli.run("ack", site.config(), "store-recovered", "--by", "crew", "--why", "seen")
                .text();
        assertThat(Cli.run("report", site.config(), "--out", dir.resolve("report.html"))
                        .text())
                .contains("Measurements may be missing", "recovered from a snapshot");
    }

    @Test
    void aSecondProcessIsRefusedAndABackupMovesTheRunningSite() throws Exception {
        ReplaySite site = ReplaySite.in(dir.resolve("first"), "20");
        Path backup = dir.resolve("backup.db");
        try (ServiceProcess first = site.start()) {
            first.await("it is counting", () -> site.samples() > 2500);
            assertThat(Cli.run("run", site.config(), "--exit-at-end").refusal()).contains("in use by another");
            Cli.run("backup", site.config(), backup).text();
            assertThat(Cli.run("restore", site.config(), backup, "--replace").refusal())
                    .contains("in use");
            first.stop();
            first.succeeds();
        }
        ReplaySite moved = ReplaySite.in(dir.resolve("moved"), "max");
        Cli.run("restore", moved.config(), backup).text();
        assertThat(moved.samples()).isGreaterThan(2500);
        moved.runToEnd().assertEndedAsUnbroken();

        ReplaySite.in(dir.resolve("first"), "max").runToEnd();
        site.assertEndedAsUnbroken();
    }

    @Test
    void aClockThatWakesInThePastAndJumpsBothWaysChangesNoSumOrOrder() throws Exception {
        ReplaySite site = ReplaySite.in(dir.resolve("clock"), "100");
        Path clock = dir.resolve("clock.txt");
        setClock(clock, "-40y");
        List<String> faketime = List.of(
                Needs.program("faketime"),
                "-m",
                "-f",
                "+0",
                "env",
                "-u",
                "FAKETIME",
                "FAKETIME_TIMESTAMP_FILE=" + clock,
                "FAKETIME_NO_CACHE=1",
                "FAKETIME_DONT_FAKE_MONOTONIC=1",
                "FAKETIME_FORCE_MONOTONIC_FIX=0");
        try (ServiceProcess service = site.start(faketime)) {
            service.await("a train has passed", () -> site.samples() > 5500);
            List<String> offsets = List.of("+0", "+3y", "-2d");
            for (int i = 0; i < offsets.size(); i++) {
                setClock(clock, offsets.get(i));
                long jumps = i + 1L;
                service.await(
                        "the jump is noticed",
                        () -> site.status().orElseThrow().clock().jumps() >= jumps);
            }
            service.await(
                    "the record has ended",
                    () -> site.status().orElseThrow().sources().get(0).state() == SiteStatus.Flow.ENDED);
        }
        site.assertEndedAsUnbroken();
        try (StoreReader reader = StoreReader.open(site.state())) {
            List<StoreReader.Numbered<Passage>> passages = reader.passages(RowSelection.ALL);
            assertThat(passages.get(0).value().clockSet()).isFalse();
            assertThat(reader.alarms(RowSelection.ALL))
                    .filteredOn(row -> row.value().id().equals("clock"))
                    .extracting(row -> row.value().active())
                    .startsWith(true, false);
            assertThat(reader.log(RowSelection.ALL))
                    .filteredOn(line -> line.kind().equals("clock"))
                    .hasSize(3);
            SiteStatus.Feed source = reader.status().orElseThrow().sources().get(0);
            assertThat(source.monitoredS()).isCloseTo(500, within(1e-6));
            assertThat(source.missedS()).isZero();
        }
    }

    private void setClock(Path file, String offset) throws IOException {
        Files.move(Files.writeString(dir.resolve("clock.new"), offset + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
