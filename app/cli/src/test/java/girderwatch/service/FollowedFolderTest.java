package girderwatch.service;

import static girderwatch.service.LoggerSite.HEADER;
import static girderwatch.service.LoggerSite.RATE;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.alarm.AlarmStatus;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.records.input.RecordLimits;
import girderwatch.service.control.ControlClient;
import girderwatch.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A running service and a folder that goes wrong: either the rows count, or the source's alarm says why not. */
class FollowedFolderTest {
    private static final int MINUTE = 60 * RATE;

    private LoggerSite site;
    private SiteConfig config;
    private Service service;
    private Path first;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        site = new LoggerSite(folder);
        site.sourceKeys = "follow: true";
        site.channels = "[{id: g1, input: g1}]";
        first = site.write("m0", site.minute(0));
        config = SiteConfig.load(site.config());
        service = new Service(config, commit -> {});
        new Thread(new FutureTask<>(() -> {
                    service.run(false);
                    return true;
                }))
                .start();
        awaitSamples(MINUTE);
    }

    @AfterEach
    void stop() throws InterruptedException {
        assertThat(service.stop()).isTrue();
    }

    @Test
    void theRowsAfterATornLineCount() throws Exception {
        int minute = 1;
        for (String torn :
                List.of("2024-03-04T00:0\n", "2024-03-04T00:01:59.9", "2024-03-04T00:02:59.990Z,0.0", "\0\0\0\0")) {
            Files.writeString(first, torn + site.minute(minute++), APPEND);
        }
        Await.until("the last minute is counted", () -> samples() >= 5 * MINUTE - 3);
        assertThat(problem()).isEmpty();
    }

    @Test
    void aRenamedColumnRaisesTheAlarmWhileOtherFilesCountAndCountsOnceItIsMended() throws Exception {
        String rows = site.minute(1);
        Files.writeString(site.folder.resolve("in/m1.csv"), HEADER.replace("g1", "strain") + rows);
        awaitProblem("m1.csv");
        assertThat(status().sources().get(0).state()).isEqualTo(SiteStatus.Flow.LOST);
        site.write("m2", site.minute(2));
        awaitSamples(2 * MINUTE);
        assertThat(problem()).isPresent();
        site.write("m1", rows);
        awaitSamples(3 * MINUTE);
        Await.until("the alarm clears", () -> problem().isEmpty());
        assertThat(status().sources().get(0).missedS()).isZero();
    }

    @Test
    void aFolderThatIsRemovedRaisesTheAlarmAndIsNotCountedAgainOnItsReturn() throws Exception {
        Path away = Files.move(site.folder.resolve("in"), site.folder.resolve("away"));
        awaitProblem("no such file");
        Files.move(away, site.folder.resolve("in"));
        site.write("m1", site.minute(1));
        awaitSamples(2 * MINUTE);
        Await.until("the source has no problem", () -> status().sources().get(0).problem() == null);
    }

    @Test
    void tooManyFilesRaiseTheAlarm() throws Exception {
        Path many = Files.createDirectory(site.folder.resolve("many"));
        for (int i = 0; i < RecordLimits.MAX_FILES; i++) {
            Files.createFile(many.resolve(i + ".csv"));
        }
        Files.move(many, site.folder.resolve("in/many"));
        awaitProblem("more than the limit of 50000 files");
    }

    private void awaitSamples(long samples) throws Exception {
        Await.until(samples + " samples are counted", () -> samples() >= samples);
        assertThat(samples()).isEqualTo(samples);
    }

    private void awaitProblem(String cause) throws Exception {
        Await.until("the source's alarm is raised", () -> problem().isPresent());
        assertThat(problem().orElseThrow()).contains(cause);
    }

    private long samples() throws IOException {
        return ControlClient.status(config)
                .map(status -> status.channels().get(0).samples())
                .orElse(0L);
    }

    private Optional<String> problem() throws IOException {
        return status().activeAlarms().stream()
                .filter(alarm -> alarm.id().equals("source-logger"))
                .map(AlarmStatus::message)
                .findFirst();
    }

    private SiteStatus status() throws IOException {
        return ControlClient.status(config).orElseThrow();
    }
}
