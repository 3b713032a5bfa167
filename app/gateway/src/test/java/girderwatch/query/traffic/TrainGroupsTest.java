package girderwatch.query.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.status.Passage;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.store.TestCommits;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrainFigures;
import girderwatch.store.writer.StoreLimits;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up trains in a real store, against plain sums of the same trains. */
class TrainGroupsTest {
    private static final SiteCalendar DENVER = new SiteCalendar(ZoneId.of("America/Denver"), LocalTime.NOON);
    private static final Instant START = Instant.parse("2030-03-01T00:00:00Z");

    @TempDir
    Path dir;

    private final Random random = new Random(23);

    private static Passage train(long number, Instant start, double tonnes, double damage) {
        return new Passage(
                "logger",
                number,
                start,
                start.plusSeconds(60),
                true,
                40,
                1,
                tonnes,
                List.of(new Passage.Detail("g1", damage, 50.123, 50, 1, 0, 0)));
    }

    /** Over a month in which the clocks change. One in ten is not weighed. */
    private List<Passage> trains(int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> train(
                        n + 1,
                        START.plusSeconds(n * 30L * 86_400 / count + random.nextInt(60)),
                        n % 10 == 3 ? Double.NaN : 1000 + random.nextInt(500),
                        random.nextDouble()))
                .toList();
    }

    private static Commit commit(List<Passage> trains, Map<String, String> renamed) {
        return new Commit(
                TestCommits.status(0, START),
                Map.of(),
                trains.stream()
                        .<SiteEvent>map(train -> new SiteEvent.TrainPassed(train, null))
                        .toList(),
                List.of(),
                List.of(),
                renamed);
    }

    private void store(List<Passage> trains, StoreLimits limits) {
        try (Store store = Store.open(dir, TestCommits.SITE, Schema.CURRENT, limits)) {
            for (int from = 0; from < trains.size(); from += 50) {
                store.commit(commit(trains.subList(from, Math.min(trains.size(), from + 50)), Map.of()))
                        .join();
            }
        }
    }

    private long sql(String change, String query) {
        try (Sql sql = Sql.writing(new DataDir(dir).store())) {
            sql.script(change);
            return sql.number(query);
        }
    }

    private void assertDaysOf(List<Passage> trains, String detail) {
        Map<LocalDate, List<Passage>> expected = trains.stream()
                .collect(Collectors.groupingBy(
                        train -> train.start()
                                .atZone(DENVER.zone())
                                .toLocalDateTime()
                                .minusHours(12)
                                .toLocalDate(),
                        TreeMap::new,
                        Collectors.toList()));
        try (StoreReader reader = StoreReader.open(dir)) {
            List<TrainGroups.Group> days = new TrainGroups(reader, DENVER, List.of(detail))
                    .by(TrainGroups.By.DAY, new TimePeriod(trains.get(0).start(), null), UnitSystem.SI);
            assertThat(days).extracting(TrainGroups.Group::group).containsExactlyElementsOf(expected.keySet());
            for (TrainGroups.Group day : days) {
                List<Passage> those = expected.get((LocalDate) day.group());
                assertThat(day.trains()).isEqualTo(those.size());
                assertThat(day.grossTonnes())
                        .isEqualTo(those.stream()
                                .mapToDouble(Passage::grossTonnes)
                                .filter(Double::isFinite)
                                .sum());
                assertThat(day.details().get(0).damage())
                        .isCloseTo(
                                those.stream().mapToDouble(Passage::worstDamage).sum(), within(1e-9));
                assertThat(day.details().get(0).maxRangeMpa()).isEqualTo(50.123);
            }
        }
    }

    @Test
    void theDaysAreTheSameWhetherTheIndexIsSoundDamagedAbsentOrRebuilt() {
        List<Passage> trains = trains(600);
        store(trains.subList(0, 599), StoreLimits.STANDARD);
        String covered = "SELECT sum(last_seq - max(first_seq, 1) + 1) FROM passage_figures";
        assertThat(sql("SELECT 1", covered)).isGreaterThan(599 - 64);
        assertDaysOf(trains.subList(0, 599), "g1");

        sql("UPDATE passage_figures SET figures = zeroblob(200) WHERE first_seq BETWEEN 100 AND 300", covered);
        assertDaysOf(trains.subList(130, 599), "g1");
        assertThat(sql("DELETE FROM passage_figures", covered)).isZero();
        assertDaysOf(trains.subList(0, 599), "g1");

        store(trains.subList(599, 600), StoreLimits.STANDARD);
        assertThat(sql("SELECT 1", covered)).isEqualTo(600);
        assertDaysOf(trains, "g1");
    }

    @Test
    void aRenamedDetailKeepsItsDays() {
        List<Passage> trains = trains(200);
        store(trains, StoreLimits.STANDARD);
        try (Store store = Store.open(dir, TestCommits.SITE)) {
            store.commit(commit(List.of(), Map.of("g1", "flange"))).join();
        }
        assertDaysOf(trains, "flange");
    }

    @Test
    void aCorrectionAndItsUndoingReachTheIndex() {
        List<Passage> trains = trains(200);
        store(trains, StoreLimits.STANDARD);
        Map<Long, Double> doubled =
                LongStream.rangeClosed(50, 199).boxed().collect(Collectors.toMap(seq -> seq, seq -> 2.0));
        for (Map<Long, Double> weights : List.of(doubled, Map.<Long, Double>of())) {
            try (Store store = Store.open(dir, TestCommits.SITE)) {
                store.commit(new Commit(
                                TestCommits.status(0, START),
                                Map.of(),
                                List.of(),
                                List.of(),
                                List.of(),
                                Map.of(),
                                new HistoryRewrite(List.of(), weights)))
                        .join();
            }
            assertDaysOf(
                    trains.stream()
                            .map(train -> train(
                                    train.number(),
                                    train.start(),
                                    weights.getOrDefault(train.number(), 1.0) * train.grossTonnes(),
                                    train.worstDamage()))
                            .toList(),
                    "g1");
        }
    }

    @Test
    void trainsThatArePrunedStayInTheSums() {
        List<Passage> trains = trains(900);
        store(trains, new StoreLimits(300, 10, 1000, 100, 1 << 20, 1 << 20, Duration.ofSeconds(20)));

        assertDaysOf(trains.subList(640, 900), "g1");
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.passages(RowSelection.ALL)).hasSizeLessThan(400);
            TrainTonnage all = TrainTonnage.of(new TrainGroups(reader, DENVER, List.of("g1")), TimePeriod.ALL);
            assertThat(all.passages()).isEqualTo(900);
            assertThat(all.details().get(0).damage())
                    .isCloseTo(trains.stream().mapToDouble(Passage::worstDamage).sum(), within(1e-9));
        }
    }

    /** Trains whose damage goes with the cube of their weight, so that the two are far from independent. */
    private TrainSums day(int count, double factor) {
        TrainSums sums = new TrainSums(List.of("g1"));
        for (int n = 1; n <= count; n++) {
            double tonnes = 1000 + 1000 * random.nextDouble();
            double damage = factor * Math.pow(tonnes, 3) * Math.exp(0.1 * random.nextGaussian());
            sums.add(TrainFigures.of(n, train(n, START, random.nextInt(10) == 0 ? Double.NaN : tonnes, damage)));
        }
        return sums;
    }

    @Test
    void theIntervalHoldsTheTrueRatioNineteenTimesInTwenty() {
        long held = IntStream.range(0, 1000)
                .mapToObj(trial -> PeriodComparison.detail(0, day(40, 1), day(25, 0.6)))
                .filter(detail -> detail.ratioLow() < 0.6 && 0.6 < detail.ratioHigh())
                .count();
        assertThat(held).isBetween(930L, 970L);
    }

    private RateChange rate(IntToDoubleFunction factorOfDay) {
        Map<LocalDate, TrainSums> days = new TreeMap<>();
        for (int n = 1; n <= 30; n++) {
            days.put(
                    LocalDate.of(2030, 4, n),
                    day(40, factorOfDay.applyAsDouble(n) * Math.exp(0.05 * random.nextGaussian())));
        }
        return RateChange.of(new TrainGroups(null, DENVER, List.of("g1")), days, 0);
    }

    @Test
    void theLatestChangeOfRateIsFoundAndScatterBetweenDaysIsNone() {
        assertThat(IntStream.range(0, 50).mapToObj(trial -> rate(day -> 1).state()))
                .containsOnly(RateChange.State.STEADY);
        RateChange change = rate(day -> day < 10 ? 1 : day < 22 ? 0.4 : 0.7);
        assertThat(change.since()).isEqualTo("2030-04-22");
        assertThat(change.ratio()).isCloseTo(0.7 / 0.4, withinPercentage(10));
        assertThat(rate(day -> day < 15 ? 0 : 1).since()).isEqualTo("2030-04-15");
    }

    private static Passage ofCars(List<Integer> weightsKn) {
        List<Integer> spacings = new ArrayList<>();
        weightsKn.forEach(car -> spacings.addAll(List.of(1800, 10_000, 1800, 2000)));
        int axles = 4 * weightsKn.size();
        return new Passage(
                "logger",
                1,
                START,
                START,
                true,
                40,
                1,
                null,
                500,
                1,
                1,
                new Passage.Axles(axles, spacings.subList(0, axles - 1), null, null),
                new Passage.Cars(weightsKn.size(), Collections.nCopies(weightsKn.size(), 4), weightsKn, Map.of()),
                null,
                List.of());
    }

    @Test
    void aCarIsFollowedFromEitherEndOfItsOwnTrainOnly() {
        CarFollower follower =
                new CarFollower(new StoreReader.Numbered<>(1, ofCars(List.of(1200, 1400, 300, 1170, 1170))), 2);
        assertThat(follower.find(TrainMakeup.of(ofCars(List.of(1215, 1420, 305, 1160, 1190)))
                                .cars())
                        .orElseThrow()
                        .weightKn())
                .isEqualTo(1420);
        assertThat(follower.find(TrainMakeup.of(ofCars(List.of(1160, 1180, 295, 1390, 1210)))
                                .cars())
                        .orElseThrow()
                        .fromFront())
                .isEqualTo(4);
        assertThat(follower.find(TrainMakeup.of(ofCars(List.of(1200, 300, 1400, 1170, 1170)))
                        .cars()))
                .isEmpty();
    }
}
