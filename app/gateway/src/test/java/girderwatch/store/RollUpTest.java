package girderwatch.store;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.store.writer.StoreLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollUpTest {
    private static final StoreLimits SMALL = new StoreLimits(20, 2, 5, 10, 100_000, 1 << 20, Duration.ofMinutes(5));

    @TempDir
    Path dir;

    @Test
    void oldPassagesLiveOnInTheDailyTotalsAndTheWorstAreKept() {
        try (Store store = open()) {
            LongStream.rangeClosed(1, 200)
                    .forEach(n -> store.commit(TestCommits.train(n, n == 7 ? 64 : 1, null))
                            .join());
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.passages(RowSelection.ALL)).hasSizeBetween(21, 24);
            assertThat(reader.passages(RowSelection.worst(1)).get(0).seq()).isEqualTo(7);
            assertThat(reader.passages(RowSelection.newest(20)).get(19).seq()).isEqualTo(181);
            assertThat(reader.detailDays("g1", RowSelection.ALL).stream()
                            .mapToDouble(DetailDay::damage)
                            .sum())
                    .isEqualTo(263);
            List<HistoryPoint> history = reader.history("g1");
            assertThat(history).hasSizeBetween(51, 62);
            assertThat(history.subList(0, 4)).extracting(HistoryPoint::cycles).containsExactly(1.0, 3.0, 7.0, 11.0);
            assertThat(history.get(history.size() - 1).damage()).isEqualTo(200 / 1024.0);
            assertThat(history.get(0).depthMm()).isNaN();
        }
    }

    @Test
    void oldDaysOfSpectraAreMergedAndLoseNoCycle() {
        try (Store store = open()) {
            for (long n = 0; n < 10_000; n += 200) {
                TestCommits.trains(store, n, n + 199);
            }
            TestCommits.foldSpectra(store);
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            List<StoredSpectrum> rows = new ArrayList<>();
            reader.spectra("g1", rows::add);
            assertThat(rows.get(1).day()).isEqualTo(90);
            assertThat(TestCommits.cyclesIn(rows.get(1).cycles())).isEqualTo(360);
            assertThat(rows.stream().mapToLong(StoredSpectrum::days).sum()).isEqualTo(2500);
            assertThat(rows.stream()
                            .mapToDouble(StoredSpectrum::monitoredSeconds)
                            .sum())
                    .isEqualTo(2500 * 86_400.0);
            assertThat(TestCommits.cyclesIn(reader.saved())).isEqualTo(10_000);
            assertThat(TestCommits.cyclesIn(reader.saved().spectrum("g1", 0, 2499)))
                    .isEqualTo(9996);
            for (long day = 2100; day < 2500; day += 7) {
                assertThat(TestCommits.cyclesIn(reader.saved().spectrum("g1", day, day + 1)))
                        .isEqualTo(4);
            }
        }
    }

    /** A repair ends its day early, or, at the very start of a day, leaves that day without a row. */
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theCyclesSinceARepairStayApartWhenTheirDaysAreMerged(int quartersLeftOfDay99) {
        try (Store store = open()) {
            TestCommits.trains(store, 0, 399 - quartersLeftOfDay99);
            TestCommits.trains(store, 400, 2799);
            TestCommits.foldSpectra(store);
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            List<StoredSpectrum> rows = new ArrayList<>();
            reader.spectra("g1", rows::add);
            assertThat(rows).extracting(StoredSpectrum::day).startsWith(0L, 90L, 100L, 180L);
            assertThat(TestCommits.cyclesIn(reader.saved().spectrum("g1", 100, Long.MAX_VALUE)))
                    .isEqualTo(2400);
        }
    }

    @Test
    void waveformsOfTheNewestAndTheWorstStayWithinTheCap() {
        float[] points = new float[2000];
        Random random = new Random(5);
        for (int i = 0; i < points.length; i++) {
            points[i] = i == 9 ? Float.NaN : random.nextFloat();
        }
        Waveform waveform = new Waveform(0.05, Map.of("mid", points));
        try (Store store = open()) {
            LongStream.rangeClosed(1, 40)
                    .forEach(n -> store.commit(TestCommits.train(n, n == 7 ? 64 : 1, waveform))
                            .join());
        }
        try (StoreReader reader = StoreReader.open(dir);
                Sql sql = Sql.reading(new DataDir(dir).store())) {
            assertThat(sql.number("SELECT sum(length(body)) FROM waveform")).isBetween(70_000L, 100_000L);
            assertThat(reader.waveforms()).contains(7L, 38L, 39L, 40L).doesNotContain(20L);
            assertThat(Arrays.equals(reader.waveform(7).orElseThrow().channels().get("mid"), points))
                    .isTrue();
            assertThat(reader.waveform(20)).isEmpty();
        }
    }

    @Test
    void onlyDeliveredAlarmChangesAndRoutineLogLinesAreDropped() {
        try (Store store = open()) {
            store.commit(TestCommits.log("inspection", "no crack found")).join();
            store.commit(TestCommits.alarm("worn", true)).join();
            for (int i = 0; i < 30; i++) {
                store.commit(TestCommits.alarm("overload", i % 2 == 0)).join();
                store.commit(TestCommits.log("gap", "number " + i)).join();
                store.outbox().delivered(20);
            }
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.alarms(RowSelection.ALL))
                    .extracting(StoreReader.Numbered::seq)
                    .containsExactly(1L, 21L, 22L, 23L, 24L, 25L, 26L, 27L, 28L, 29L, 30L, 31L);
            assertThat(reader.log(RowSelection.ALL))
                    .hasSizeLessThan(9)
                    .extracting(LogEntry::message)
                    .contains("no crack found", "number 29");
        }
    }

    private Store open() {
        return Store.open(dir, SITE, Schema.CURRENT, SMALL);
    }
}
