package girderwatch.store;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.store.history.TrafficDay;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreReaderTest {
    @TempDir
    Path dir;

    @Test
    void itSaysWhenNothingIsStoredAndCreatesNothing() {
        assertThat(StoreReader.exists(dir)).isFalse();
        assertThatThrownBy(() -> StoreReader.open(dir))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nothing has been stored");
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void itFollowsARunningStore() {
        try (Store store = Store.open(dir, SITE);
                StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.status()).isEmpty();
            for (int n = 1; n <= 3; n++) {
                TestCommits.trains(store, n, n);
                assertThat(reader.status()).contains(TestCommits.status(n, TestCommits.time(n)));
            }
            assertThat(reader.backlog()).isEqualTo(3);
        }
    }

    @Test
    void passagesAreChosenByDateAgeOrDamage() {
        double[] damage = {3, 9, 1, 7, 5, 2};
        try (Store store = Store.open(dir, SITE)) {
            IntStream.range(0, 6)
                    .forEach(i -> store.commit(TestCommits.train(i + 1, damage[i], null))
                            .join());
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(seqs(reader, RowSelection.ALL)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
            assertThat(seqs(reader, RowSelection.newest(2))).containsExactly(6L, 5L);
            assertThat(seqs(reader, RowSelection.worst(3))).containsExactly(2L, 4L, 5L);
            assertThat(seqs(reader, RowSelection.ALL.between(TestCommits.time(2), TestCommits.time(4))))
                    .containsExactly(2L, 3L);
            assertThat(seqs(reader, RowSelection.worst(1).between(TestCommits.time(5), Instant.MAX)))
                    .containsExactly(5L);
            assertThat(reader.passage(4)).contains(TestCommits.passage(4, 7));
            assertThat(reader.passage(4).orElseThrow().speedKmh()).isNaN();
            assertThat(reader.passage(7)).isEmpty();
        }
    }

    @Test
    void orderIsThatOfStoringWhateverTheClockSaid() {
        try (Store store = Store.open(dir, SITE)) {
            LongStream.of(100, -80_000, 101)
                    .forEach(n -> store.commit(TestCommits.train(n)).join());
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.passages(RowSelection.ALL))
                    .extracting(row -> row.value().number())
                    .containsExactly(100L, -80_000L, 101L);
            assertThat(reader.history("g1")).extracting(HistoryPoint::cycles).containsExactly(100.0, -80_000.0, 101.0);
        }
    }

    @Test
    void daysSumTheirPassages() {
        TestCommits.run(dir, 1, 5);
        TestCommits.run(dir, 6, 9);
        LocalDate second = LocalDate.parse("2030-01-02");
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.trafficDays(RowSelection.ALL))
                    .extracting(TrafficDay::passages)
                    .containsExactly(3L, 4L, 2L);
            RowSelection day = RowSelection.ALL.between(TestCommits.time(4), TestCommits.time(8));
            assertThat(reader.trafficDays(day)).containsExactly(new TrafficDay(second, "logger", true, 4, 4, 4000));
            assertThat(reader.detailDays("g1", day)).containsExactly(new DetailDay(second, "g1", 4, 4 / 1024.0, 50));
            assertThat(TestCommits.cyclesIn(reader.saved().spectrum("g1", 1, 2)))
                    .isEqualTo(4);
            List<StoredSpectrum> days = new ArrayList<>();
            reader.spectra("g1", days::add);
            assertThat(days).extracting(StoredSpectrum::monitoredSeconds).containsExactly(64_800.0, 86_400.0, 43_200.0);
        }
    }

    @Test
    void alarmChangesAndTheLogAreKeptAsTheyWere() {
        Commit raised = TestCommits.alarm("overload", true);
        Commit line = TestCommits.log("command", "'; DROP TABLE log; -- µ");
        try (Store store = Store.open(dir, SITE)) {
            List.of(raised, line, TestCommits.alarm("overload", false))
                    .forEach(commit -> store.commit(commit).join());
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.alarms(RowSelection.newest(5)))
                    .extracting(row -> row.value().active())
                    .containsExactly(false, true);
            assertThat(new SiteEvent.AlarmChanged(
                            reader.alarms(RowSelection.ALL).get(0).value()))
                    .isEqualTo(raised.events().get(0));
            assertThat(reader.log(RowSelection.ALL)).isEqualTo(line.log());
        }
    }

    private static List<Long> seqs(StoreReader reader, RowSelection selection) {
        return reader.passages(selection).stream()
                .map(StoreReader.Numbered::seq)
                .toList();
    }
}
