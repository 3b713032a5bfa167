package girderwatch.store.archive;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveWriterTest {
    private static final int SAMPLES = 1000;

    @TempDir
    Path dir;

    private final Random random = new Random(3);

    @Test
    void theOldestGoFirstButTheWorstAndTheAlarmedStay() {
        try (ArchiveWriter archive = new ArchiveWriter(dir, 10 * 8192)) {
            for (int train = 1; train <= 30; train++) {
                record(archive, train, train == 2 ? 1e-5 : train == 3 ? 2e-5 : 0, train == 5);
            }
        }
        assertThat(ArchiveFolder.in(dir).trainNumbers("s"))
                .containsExactlyInAnyOrder(2L, 3L, 5L, 24L, 25L, 26L, 27L, 28L, 29L, 30L);
    }

    @Test
    void aRecordingThatNeverEndsLeavesNothing() {
        try (ArchiveWriter killed = new ArchiveWriter(dir, 1 << 20)) {
            record(killed, 1, 0, false);
            killed.add("s", chunk(2), true);
        }
        new ArchiveWriter(dir, 1 << 20).close();

        assertThat(dir.resolve("archive").toFile().list())
                .singleElement()
                .asString()
                .contains("train1");
    }

    @Test
    void whatLiesBeyondARestoredStoreIsNoLongerCounted() {
        try (ArchiveWriter archive = new ArchiveWriter(dir, 1 << 20)) {
            IntStream.rangeClosed(1, 3).forEach(train -> record(archive, train, 0, false));
            archive.resume("s", 2 * SAMPLES);
        }
        assertThat(ArchiveFolder.in(dir).trainNumbers("s")).containsExactly(1L);
        assertThat(dir.resolve("archive").toFile().list()).hasSize(3);
    }

    @Test
    void aDiskThatFailsIsReportedUntilItWorksAgain() throws IOException {
        Path inTheWay = Files.createFile(dir.resolve("archive"));
        try (ArchiveWriter archive = new ArchiveWriter(dir, 1 << 20)) {
            record(archive, 1, 0, false);
            archive.awaitWritten();
            assertThat(archive.problem()).contains("not being archived");

            Files.delete(inTheWay);
            record(archive, 2, 0, false);
            archive.awaitWritten();
            assertThat(archive.problem()).isNull();
        }
        assertThat(ArchiveFolder.in(dir).trainNumbers("s")).containsExactly(2L);
    }

    /** Random doubles take two blocks of the disk. */
    private SignalChunk chunk(int train) {
        double[] values = random.doubles(SAMPLES).toArray();
        return new SignalChunk(
                new SignalChunk.Place((long) train * SAMPLES, SAMPLES, Instant.EPOCH, null, 0),
                List.of(new SignalChunk.Channel(values, values, 1, 0, 1)));
    }

    private void record(ArchiveWriter archive, int train, double damage, boolean alarm) {
        long from = (long) train * SAMPLES;
        archive.add("s", chunk(train), true);
        archive.finish(new RecordingLabel(
                "s",
                100,
                List.of("a"),
                List.of("MPa"),
                new RecordingLabel.Span(from, from + SAMPLES, Instant.EPOCH, Instant.EPOCH),
                List.of(),
                List.of(),
                new RecordingLabel.Train(train, Instant.EPOCH, from, damage, true),
                alarm,
                Map.of()));
    }
}
